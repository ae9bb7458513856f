package remedy

import (
	"fmt"
	"regexp"
	"strings"
)

// A Text is a message whose remedies are yet to be worded.
type Text []Part

// A Part is a remedy, or else plain words.
type Part struct {
	Words  string
	Remedy *Remedy
}

var verbPattern = regexp.MustCompile(`%[-+# 0-9.]*[a-zA-Z%]`)

// Textf formats as [fmt.Sprintf] does, without argument indexes or stars. An
// argument that is a [Setting], a [Remedy], a [Text] or an error keeps its remedies.
func Textf(format string, args ...any) Text {
	if false {
		_ = fmt.Sprintf(format, args...) // Makes go vet check the callers.
	}
	return compose(format, args)
}

func compose(format string, args []any) Text {
	var text Text
	end := 0
	for _, span := range verbPattern.FindAllStringIndex(format, -1) {
		text = append(text, Part{Words: format[end:span[0]]})
		end = span[1]
		if verb := format[span[0]:end]; verb == "%%" || len(args) == 0 {
			text = append(text, Part{Words: verb[1:]})
		} else {
			text = append(text, partsOf(verb, args[0])...)
			args = args[1:]
		}
	}
	return append(text, Part{Words: format[end:]})
}

func partsOf(verb string, arg any) Text {
	switch arg := arg.(type) {
	case Setting:
		return Text{{Remedy: &Remedy{Setting: arg}}}
	case Remedy:
		return Text{{Remedy: &arg}}
	case Text:
		return arg
	case error:
		return Of(arg)
	}
	return Text{{Words: fmt.Sprintf(verb, arg)}}
}

// Word returns the message with its remedies in the given wording.
func (t Text) Word(wording Wording) string {
	if wording == nil {
		wording = Remedy.String
	}
	var message strings.Builder
	for _, part := range t {
		if part.Remedy != nil {
			message.WriteString(wording(*part.Remedy))
		} else {
			message.WriteString(part.Words)
		}
	}
	return message.String()
}

// String returns the message in the wording of [Remedy.String].
func (t Text) String() string { return t.Word(nil) }

// Remedies returns the remedies in the order in which the message offers them.
func (t Text) Remedies() []Remedy {
	var remedies []Remedy
	for _, part := range t {
		if part.Remedy != nil {
			remedies = append(remedies, *part.Remedy)
		}
	}
	return remedies
}
