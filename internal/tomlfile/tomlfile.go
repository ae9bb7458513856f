// Package tomlfile reads TOML files that people write by hand, strictly, with
// errors that name the line and the likely fix.
package tomlfile

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/redist/redist/internal/words"
)

// Read decodes a file into a struct and returns the file's SHA-256 with it.
// A key that the struct lacks is an error, unless the file's "version" is above
// the given one: that is then the error.
func Read[T any](path string, version int) (value T, hash string, err error) {
	raw, err := os.ReadFile(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return value, "", fmt.Errorf("%s: %w; check the path of this TOML file", path, failure.Err)
	}
	if value, err = decode[T](raw, version); err != nil {
		return value, "", fmt.Errorf("%s: %w", path, err)
	}
	sum := sha256.Sum256(raw)
	return value, hex.EncodeToString(sum[:]), nil
}

func decode[T any](raw []byte, version int) (value T, err error) {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), raw)
	if err != nil || !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0 {
		return value, errors.New("the text is not UTF-8; save the file as plain text in UTF-8")
	}
	var header struct{ Version int }
	if toml.Unmarshal(text, &header) == nil && (header.Version > version || header.Version < 0) {
		return value, fmt.Errorf("it has version %d, and this release reads up to version %d; update redist",
			header.Version, version)
	}

	err = toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&value)
	if strict, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		return value, unknownKey(&strict.Errors[0], reflect.TypeFor[T]())
	}
	if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		return value, fmt.Errorf(`line %d: %s; text needs straight quotes, as in key = "text", `+
			`and true, false and numbers need none`,
			line, strings.TrimPrefix(syntax.Error(), "toml: "))
	}
	return value, err
}

func unknownKey(fault *toml.DecodeError, table reflect.Type) error {
	line, _ := fault.Position()
	var allowed []string
	for _, key := range fault.Key() {
		var types []reflect.Type
		allowed, types = keysOf(table)
		i := slices.IndexFunc(allowed, func(name string) bool { return strings.EqualFold(name, key) })
		if i >= 0 {
			table = types[i]
			continue
		}
		if nearest, ok := words.Nearest(key, allowed); ok {
			return fmt.Errorf("line %d: unknown key %q; did you mean %q?", line, key, nearest)
		}
		break
	}
	return fmt.Errorf("line %d: unknown key %q; the keys here are %s",
		line, strings.Join(fault.Key(), "."), words.List(allowed, len(allowed)))
}

func keysOf(table reflect.Type) (keys []string, types []reflect.Type) {
	for table.Kind() == reflect.Slice || table.Kind() == reflect.Pointer {
		table = table.Elem()
	}
	if table.Kind() != reflect.Struct {
		return nil, nil
	}
	for _, field := range reflect.VisibleFields(table) {
		if key, _, _ := strings.Cut(field.Tag.Get("toml"), ","); key != "" && key != "-" {
			keys = append(keys, key)
			types = append(types, field.Type)
		}
	}
	return keys, types
}
