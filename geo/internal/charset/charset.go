// Package charset turns the text encodings that data files use into UTF-8.
package charset

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/redist/redist/remedy"
)

// Lookup finds an encoding by its usual name or as a .cpg file spells it:
// "UTF-8", "latin1", "1252", "ANSI 1251", "88591".
func Lookup(name string) (encoding.Encoding, error) {
	key := strings.ToLower(strings.Trim(name, "\ufeff\x00 \t\r\n"))
	for _, prefix := range []string{"ansi", "oem", "cp", "windows", "iso"} {
		key = strings.TrimPrefix(key, prefix)
	}
	key = strings.NewReplacer("-", "", "_", "", " ", "").Replace(key)
	aliases := map[string]string{
		"utf8": "utf-8", "65001": "utf-8", "utf8sig": "utf-8", "ascii": "utf-8", "usascii": "utf-8",
		// Files labelled Latin-1 are in practice written in its Windows superset.
		"88591": "windows-1252", "latin1": "windows-1252", "28591": "windows-1252",
		"932": "shift_jis", "sjis": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5",
		"macroman": "macintosh", "10000": "macintosh",
	}
	candidates := []string{aliases[key], strings.TrimSpace(name), key, "windows-" + key, "ibm" + key}
	if part, ok := strings.CutPrefix(key, "8859"); ok {
		candidates = append(candidates, "iso-8859-"+part)
	}
	for _, c := range candidates {
		if e, err := ianaindex.IANA.Encoding(c); err == nil && e != nil {
			return e, nil
		}
	}
	return nil, remedy.Errorf("unknown text encoding %q; give %s a name such as utf-8 or windows-1252",
		strings.TrimSpace(name), remedy.Encoding)
}

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// DeclaredInXML returns the encoding that an XML file names, or nil. Text that
// is valid as UTF-8 outranks it, and a claim to be Unicode says nothing new.
func DeclaredInXML(data []byte) encoding.Encoding {
	match := xmlDeclaration.FindSubmatch(data[:min(len(data), 256)])
	if match == nil || bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) || utf8.Valid(data) {
		return nil
	}
	declared, _ := Lookup(string(match[1])) // a name that is not known says no more than none
	return declared
}

// Fallback is the encoding assumed for unmarked text that is not UTF-8.
func Fallback() encoding.Encoding { return charmap.Windows1252 }

// Decode returns a whole file as UTF-8 without a byte-order mark. What the file
// itself marks outranks declared, which may be nil. Guessed reports that the
// text was taken to be in the [Fallback] encoding.
func Decode(data []byte, declared encoding.Encoding) (text []byte, guessed bool, err error) {
	const mark = "\ufeff"
	e := wideEncoding(data)
	if e == nil && !bytes.HasPrefix(data, []byte(mark)) {
		e = declared
	}
	if e == nil && !utf8.Valid(data) {
		data, guessed = mendUTF8(data), true
	}
	if e != nil {
		if data, err = e.NewDecoder().Bytes(data); err != nil {
			return nil, false, fmt.Errorf("cannot decode the text: %w", err)
		}
	}
	return bytes.TrimLeft(data, mark), guessed, nil
}

// mendUTF8 reads each byte that is not UTF-8 as Windows-1252. That serves both
// for text wholly in that code page, whose letters almost never form UTF-8 by
// chance, and for UTF-8 with some of it pasted in.
func mendUTF8(data []byte) []byte {
	text := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return text
}

// wideEncoding recognizes UTF-16 and UTF-32 by their marks, or UTF-16 by the zero bytes of its first letters.
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	switch head := string(data[:4]); {
	case head == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[:2] == "\xff\xfe", head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[:2] == "\xfe\xff", head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
