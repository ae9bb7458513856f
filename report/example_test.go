package report_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/redist/redist/example"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report"
)

func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "redist-")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	files, err := example.New(1).Write(dir)
	if err != nil {
		log.Fatal(err)
	}
	study, err := plans.Load(ctx, plans.Inputs{Plans: files.Plans[:2], Config: files.Config})
	if err != nil {
		log.Fatal(err)
	}
	result, err := plans.Compare(ctx, study, plans.DefaultSettings(), nil)
	if err != nil {
		log.Fatal(err)
	}

	if err := report.Write(ctx, filepath.Join(dir, "report"), result,
		report.Options{Title: "A fictional state"}); err != nil {
		log.Fatal(err)
	}
	var summary strings.Builder
	if err := report.Summary(&summary, result); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Join(strings.Split(summary.String(), "\n")[:4], "\n"))
	// Output:
	// From “current” to “planted”
	//
	// Democrats go from 5 seats to 4 by the fictional election; district 1 gains a Black
	// majority
}
