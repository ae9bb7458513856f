package download

import (
	"bytes"
	"io/fs"
	"net/http"
	"os"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/redist/redist/download/testmirror"
	"github.com/redist/redist/geo/testgrid"
)

var tennessee = State{"TN", "47", "Tennessee"}

// start returns a mirror with the made state, and a cache that hardly pauses.
func start(t *testing.T) (*testmirror.Mirror, Cache) {
	t.Helper()
	m := testmirror.Start(t)
	m.PublishState(t)
	return m, impatient(t)
}

func impatient(t *testing.T) Cache {
	t.Helper()
	c, err := FromEnvironment()
	if err != nil {
		t.Fatal(err)
	}
	c.limits = new(c.limit())
	c.limits.pause, c.limits.window = time.Millisecond, 1<<10
	return c
}

func blocksZip(t *testing.T) []byte { return testmirror.PL(t, "TN", testmirror.Blocks()) }

// inTurn answers each request with the next handler, and then keeps to the last.
func inTurn(handlers ...http.HandlerFunc) http.HandlerFunc {
	var calls atomic.Int64
	return func(w http.ResponseWriter, r *http.Request) {
		handlers[min(int(calls.Add(1)), len(handlers))-1](w, r)
	}
}

// opening sends the first bytes of a file. It then cuts the connection, or with hang keeps it open and silent.
func opening(content []byte, n int, hang bool) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(len(content)))
		_, _ = w.Write(content[:n])
		w.(http.Flusher).Flush()
		if hang {
			<-r.Context().Done()
		}
	}
}

// whole sends all of a file, whatever part is asked for.
func whole(content []byte) http.HandlerFunc { return opening(content, len(content), false) }

func status(code int, retryAfter string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", retryAfter)
		w.WriteHeader(code)
	}
}

var webPage = whole([]byte("\n<!DOCTYPE html><html><title>Request Rejected</title></html>"))

// onDisk lists every file under the cache's folder.
func onDisk(c Cache) (paths []string) {
	_ = fs.WalkDir(os.DirFS(c.Folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

func listed(t *testing.T, c Cache) (names []string) {
	t.Helper()
	files, err := c.List()
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		names = append(names, file.Name)
	}
	return names
}

// wantBlocks checks that the cache gives exactly some content as the blocks.
func wantBlocks(t *testing.T, c Cache, content []byte) {
	t.Helper()
	file, err := c.Blocks(t.Context(), tennessee)
	if err != nil {
		t.Fatal(err)
	}
	if stored, _ := os.ReadFile(file.Path); !bytes.Equal(stored, content) {
		t.Errorf("the cache has %d bytes that are not the %d published", len(stored), len(content))
	}
	testgrid.Equal(t, "files on disk", onDisk(c),
		[]string{"TN/.lock", "TN/tn2020.pl.zip", "TN/tn2020.pl.zip.record.json", "redist-cache.json"})
}
