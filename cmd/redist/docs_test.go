package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/promise"
	"github.com/redist/redist/internal/testenv"
)

// manual returns the text of each page by its path.
func manual(t *testing.T) map[string]string {
	t.Helper()
	pages := map[string]string{}
	for _, pattern := range []string{"*.md", "docs/*.md", "data/*.md"} {
		paths, _ := filepath.Glob(filepath.Join(testenv.Root(), pattern))
		if paths == nil {
			t.Fatalf("no page matches %s", pattern)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			pages[path] = strings.ReplaceAll(string(text), "\r\n", "\n")
		}
	}
	return pages
}

// commands returns the arguments of each redist command in some text, and any file that its output is sent to.
func commands(text string) (args [][]string, outputs []string) {
	pattern := regexp.MustCompile(`(?m)^\s*(?:redist|go run \./cmd/redist) ([^>#|\n]*)(?:> *(\S+))?`)
	word := regexp.MustCompile(`'[^']*'|"[^"]*"|\S+`)
	for _, match := range pattern.FindAllStringSubmatch(strings.ReplaceAll(text, "\\\n", " "), -1) {
		words := word.FindAllString(match[1], -1)
		for i := range words {
			words[i] = strings.Trim(words[i], `'"`)
		}
		args, outputs = append(args, words), append(outputs, match[2])
	}
	return args, outputs
}

func blocks(page, opening string) string {
	var text strings.Builder
	for _, rest := range strings.Split(page, opening+"\n")[1:] {
		block, _, _ := strings.Cut(rest, "```")
		text.WriteString(block)
	}
	return text.String()
}

// A block marked <!-- run --> is run, after the earlier ones of its page.
func TestTheManualsCommandsRun(t *testing.T) {
	ran := 0
	for _, page := range manual(t) {
		t.Chdir(t.TempDir())
		lines, outputs := commands(blocks(page, "<!-- run -->\n```sh"))
		for i, args := range lines {
			if printed := redist(t, args...).succeeds(t); outputs[i] != "" {
				if err := os.WriteFile(outputs[i], []byte(printed), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			ran++
		}
	}
	if ran == 0 {
		t.Error("no command is marked to run")
	}
}

// The others name files that only a user has, so only their words can be checked.
func TestAllCommandsShownHaveRealFlags(t *testing.T) {
	texts := []string{newRoot().Example}
	for _, command := range newRoot().Commands() {
		texts = append(texts, command.Example)
	}
	for _, page := range manual(t) {
		texts = append(texts, blocks(page, "```sh"))
	}
	lines, _ := commands(strings.Join(texts, "\n"))
	for _, args := range lines {
		if args[0] != "completion" && !slices.ContainsFunc(args, func(word string) bool {
			return strings.Contains(word, "$")
		}) {
			redist(t, append(args, "--help")...).succeeds(t)
		}
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	for path, page := range manual(t) {
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`).FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s links to %s, which does not exist", filepath.Base(path), link[1])
			}
		}
	}
}

func TestTheManualsConfigReads(t *testing.T) {
	text := blocks(manual(t)[filepath.Join(testenv.Root(), "docs", "inputs.md")], "```toml")
	config, _, err := district.ReadConfig(testgrid.File(t, "features.toml", text))
	if err != nil || len(config.Features) == 0 {
		t.Errorf("got %+v, %v", config, err)
	}
}

func TestFlagsAreKept(t *testing.T) {
	promise.Keep(t, "testdata/flags.golden", promise.Flags(newRoot()))
}
