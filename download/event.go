package download

import "time"

// An Event is news of a download. A file that the cache already has makes none.
type Event struct {
	Step Step
	// Name is the file's, and Kind says what it holds.
	Name string
	Kind Kind

	// NewSource is set with [Began] if the cache has nothing yet from the file's source, whose terms are then due.
	NewSource bool
	// Done and Total count bytes. A total below 1 is not known.
	Done, Total int64
	// Err says why a download is [Retrying], or why it [Ended] badly. Pause is the time until the next try.
	Err   error
	Pause time.Duration
}

// A Step is a kind of event.
type Step string

// The steps. Each download that [Began] also [Ended].
const (
	Waiting  Step = "waiting"  // for another run that is downloading the same state
	Retrying Step = "retrying" // after a fault that may pass
	Began    Step = "began"    // the server has the file
	Advanced Step = "advanced"
	Ended    Step = "ended" // the file is in the cache, unless there is an error
)

// A job is the download of one file.
type job struct {
	Cache
	// file is filled in as the job goes. Its Path is that of the unfinished file.
	file  File
	began bool
}

func (j *job) tell(event Event) {
	if j.Watch != nil {
		event.Name, event.Kind = j.file.Name, j.file.Kind
		j.Watch(event)
	}
}

// advance reports progress, and before that the beginning.
func (j *job) advance(done, total int64) {
	if !j.began {
		j.began = true
		j.tell(Event{Step: Began, Done: done, Total: total, NewSource: !j.hasAnyFrom(j.file.Kind.Source())})
	}
	j.tell(Event{Step: Advanced, Done: done, Total: total})
}
