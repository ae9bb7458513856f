// Package pytest lets a test put a question to a Python script.
package pytest

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"testing"

	"github.com/redist/redist/internal/testenv"
)

// Ask sends the question to a script as JSON and decodes what it prints.
// The test is skipped where Python lacks the module.
func Ask[Answer, Question any](tb testing.TB, module, script string, question Question) Answer {
	tb.Helper()
	input, err := json.Marshal(question)
	if err != nil {
		tb.Fatal(err)
	}
	var complaints bytes.Buffer
	python := exec.CommandContext(tb.Context(), testenv.Python(tb, module), script)
	python.Env = append(python.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	python.Stdin, python.Stderr = bytes.NewReader(input), &complaints
	output, err := python.Output()
	if err != nil {
		tb.Fatalf("%s: %v\n%s", script, err, &complaints)
	}
	var answer Answer
	if err := json.Unmarshal(output, &answer); err != nil {
		tb.Fatal(err)
	}
	return answer
}
