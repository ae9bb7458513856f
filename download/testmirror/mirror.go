// Package testmirror stands in for the publishers in this module's tests. It is no part of the API.
package testmirror

import (
	"archive/zip"
	"bytes"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/redist/redist/geo"
)

// A Mirror is a server on loopback. It answers 404 for whatever it has not been given.
type Mirror struct {
	*httptest.Server
	// Cache is the folder of the test's own cache.
	Cache string

	mu       sync.Mutex
	handlers map[string]http.HandlerFunc
	requests []string
}

// Start starts a mirror, and points the environment to it and to an empty cache until the test ends.
func Start(tb testing.TB) *Mirror {
	m := &Mirror{Cache: filepath.Join(tb.TempDir(), "private-cache"), handlers: map[string]http.HandlerFunc{}}
	m.Server = httptest.NewServer(m)
	tb.Cleanup(m.Close)
	tb.Setenv("REDIST_MIRROR", m.URL)
	tb.Setenv("REDIST_CACHE", m.Cache)
	tb.Setenv("CENSUS_API_KEY", "")
	return m
}

// Main runs a package's tests so that not even one that forgets [Start] can reach a real host or the user's cache.
func Main(tests *testing.M) {
	folder, err := os.MkdirTemp("", "redist-test-cache-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	empty := httptest.NewServer(http.NotFoundHandler())
	defer empty.Close()
	os.Setenv("REDIST_MIRROR", empty.URL)
	os.Setenv("REDIST_CACHE", folder)
	os.Unsetenv("CENSUS_API_KEY")
	tests.Run()
}

func (m *Mirror) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	address := "https:/" + r.URL.Path
	m.mu.Lock()
	handler := m.handlers[address]
	m.requests = append(m.requests, strings.TrimSpace(address+" "+r.Header.Get("Range")))
	m.mu.Unlock()
	if handler == nil {
		handler = http.NotFound
	}
	handler(w, r)
}

// Handle sets the answer for a publisher's URL, whatever its query. Nil takes it away.
func (m *Mirror) Handle(address string, handler http.HandlerFunc) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.handlers[address] = handler
}

// Put publishes a file.
func (m *Mirror) Put(address string, content []byte) { m.Handle(address, Serve(content)) }

// Serve answers with a file, or with the part of it that is asked for.
func Serve(content []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
	}
}

// Requests returns the URL and range of each request since the last call.
func (m *Mirror) Requests() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	requests := m.requests
	m.requests = nil
	return requests
}

// Zip returns an archive of some members.
func Zip(tb testing.TB, members map[string]string) []byte {
	tb.Helper()
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		w, err := archive.Create(name)
		must(tb, err)
		_, err = w.Write([]byte(members[name]))
		must(tb, err)
	}
	must(tb, archive.Close())
	return content.Bytes()
}

// Zipped returns an archive of a layer, written under a name such as plan.shp.
func Zipped(tb testing.TB, name string, layer *geo.Layer) []byte {
	tb.Helper()
	folder := tb.TempDir()
	_, err := geo.Write(filepath.Join(folder, name), layer)
	must(tb, err)
	entries, err := os.ReadDir(folder)
	must(tb, err)
	members := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		must(tb, err)
		members[entry.Name()] = string(content)
	}
	return Zip(tb, members)
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
