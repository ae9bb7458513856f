// Test runs go test, and ends by saying which tests were left out and why, which go test says only under -v.
//
//	go run ./scripts/test [flags of go test] [packages]
//
// With no arguments it tests every package.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
)

func main() {
	args := os.Args[1:]
	if len(args) == 0 {
		args = []string{"./..."}
	}
	if err := run(args); err != nil {
		fmt.Fprintln(os.Stderr, "go test:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	command := exec.Command("go", append([]string{"test", "-json"}, args...)...)
	command.Stderr = os.Stderr
	events, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	err = summarize(os.Stdout, events)
	return errors.Join(err, command.Wait())
}
