// Package journal keeps records in a file that only grows, so that a process
// killed at any moment loses at most the record that it was writing.
//
// The file is a line that gives the format and its version, then the records,
// each after its length and CRC-32 as little-endian 32-bit numbers.
package journal

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"strings"
)

const (
	format    = "redist ensemble records, version "
	firstLine = format + "1\n"
	frameSize = 8
)

// Errors for files that this version did not write.
var (
	ErrForeign = errors.New("it is not a checkpoint or shard of redist")
	ErrVersion = errors.New("another version of redist wrote it, in another format")
)

// Read passes each whole record of a file to visit. It stops quietly at a torn
// or damaged one, and returns the length of what came before.
func Read(path string, visit func(record []byte) error) (intact int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	if !info.Mode().IsRegular() {
		return 0, ErrForeign
	}
	return read(bufio.NewReader(file), info.Size(), visit)
}

func read(r io.Reader, size int64, visit func(record []byte) error) (intact int64, err error) {
	start := make([]byte, min(size, int64(len(firstLine))))
	if _, err := io.ReadFull(r, start); err != nil {
		return 0, err
	}
	switch line := string(start); {
	case line == firstLine:
	case strings.HasPrefix(firstLine, line):
		return 0, nil
	case strings.HasPrefix(line, format):
		return 0, ErrVersion
	default:
		return 0, ErrForeign
	}
	var frame [frameSize]byte
	for intact = int64(len(firstLine)); size-intact >= frameSize; {
		if _, err := io.ReadFull(r, frame[:]); err != nil {
			return 0, err
		}
		// A crash can leave zeros, which would pass for empty records.
		length := int64(binary.LittleEndian.Uint32(frame[:]))
		if length == 0 || length > size-intact-frameSize {
			break
		}
		record := make([]byte, length)
		if _, err := io.ReadFull(r, record); err != nil {
			return 0, err
		}
		if crc32.ChecksumIEEE(record) != binary.LittleEndian.Uint32(frame[4:]) {
			break
		}
		if err := visit(record); err != nil {
			return 0, err
		}
		intact += frameSize + length
	}
	return intact, nil
}

// A Writer appends records.
type Writer struct{ file *os.File }

// Continue opens a file for writing after the length that [Read] found intact, or 0 for a new one.
func Continue(path string, intact int64) (*Writer, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	if err = file.Truncate(intact); err == nil {
		_, err = file.Seek(intact, io.SeekStart)
	}
	if err == nil && intact == 0 {
		_, err = file.WriteString(firstLine)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Writer{file}, nil
}

// Append writes a record that is not empty through to the disk.
func (w *Writer) Append(record []byte) error {
	if int64(len(record)) >= 1<<32 {
		return fmt.Errorf("a record of %d bytes is too long for %s", len(record), w.file.Name())
	}
	framed := binary.LittleEndian.AppendUint32(nil, uint32(len(record)))
	framed = binary.LittleEndian.AppendUint32(framed, crc32.ChecksumIEEE(record))
	if _, err := w.file.Write(append(framed, record...)); err != nil {
		return err
	}
	return w.file.Sync()
}

// Close closes the file.
func (w *Writer) Close() error { return w.file.Close() }
