package owlfile

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"
	"unsafe"

	"tornado/kb/internal/xmlscan"
	"tornado/lang"
)

// Limits on the size of a text. The ratio is what stops a decompression bomb early: real data packs 10 to 60 times.
const (
	maxSize       = 2<<30 - 1
	freeInflation = 64 << 20
	maxRatio      = 200
)

// A Text is the content of a file, ready to parse.
type Text struct {
	Syntax  Syntax
	Content string
	Origin  lang.Place // of the first character

	embedded bool // in the file of Origin, whose address is therefore not its base
}

// Open reads a file, gzipped or not, in any of the usual encodings. A file in no syntax of this package gives a
// lang.Diagnostic that says what it is instead.
func Open(path string) (Text, error) {
	data, err := readFile(path, maxSize)
	if errors.Is(err, fs.ErrNotExist) {
		return Text{}, err
	} else if err != nil {
		return Text{}, fault(path, err)
	}
	return decode(path, data)
}

// Decode is Open for the bytes of a file.
func Decode(name string, data []byte) (Text, error) {
	data, err := readAll(bytes.NewReader(data), int64(len(data)), maxSize)
	if err != nil {
		return Text{}, fault(name, err)
	}
	return decode(name, data)
}

// Embedded returns the Text of an ontology that stands inside another text, with its first character at origin.
func Embedded(content string, origin lang.Place) (Text, error) {
	content = strings.TrimPrefix(content, "\uFEFF")
	syntax, err := detect(content)
	if err == nil && syntax == Thea {
		err = errors.New("this text is not in RDF/XML, Turtle, OWL/XML, functional or Manchester syntax")
	}
	if err != nil {
		return Text{}, lang.Diagnostic{Place: origin, Message: err.Error()}
	}
	return Text{syntax, content, origin, true}, nil
}

// fault blames a whole file.
func fault(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return lang.Diagnostic{Place: lang.Place{File: name}, Message: err.Error()}
}

var errTooLarge = fmt.Errorf("the text is larger than the limit of %d GiB", (maxSize+1)>>30)

func readFile(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, errors.New("this is a folder, not a file")
	}
	return readAll(file, info.Size(), limit)
}

type input interface {
	io.Reader
	io.ReaderAt
}

// readAll decompresses what needs it. With errTooLarge it may return as much as the limit allows.
func readAll(file input, size, limit int64) ([]byte, error) {
	if size > maxSize {
		return nil, errTooLarge
	}
	packed := &counter{Reader: file}
	buffered := bufio.NewReader(packed)
	var source io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, damaged(err)
		}
		// The end of the data says how much room it needs, if it can be reached and believed.
		var trailer [4]byte
		_, _ = file.ReadAt(trailer[:], size-int64(len(trailer)))
		size = min(int64(binary.LittleEndian.Uint32(trailer[:])), maxRatio*size, 4*freeInflation)
		source = &inflater{counter{Reader: unpacked}, packed}
	}
	var data bytes.Buffer
	data.Grow(int(min(size, limit)) + bytes.MinRead)
	n, err := data.ReadFrom(io.LimitReader(source, limit))
	if n == limit {
		err = errTooLarge
	}
	return data.Bytes(), err
}

func damaged(err error) error { return fmt.Errorf("the gzip data is damaged or cut short: %w", err) }

type counter struct {
	io.Reader
	bytes int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.bytes += int64(n)
	return n, err
}

// An inflater fails once it has given too much for what it has taken.
type inflater struct {
	unpacked counter
	packed   *counter
}

func (i *inflater) Read(p []byte) (int, error) {
	n, err := i.unpacked.Read(p)
	switch {
	case i.unpacked.bytes > freeInflation+maxRatio*i.packed.bytes:
		err = fmt.Errorf("the decompressed size passes the limit of %d MiB plus %d times the compressed size", freeInflation>>20, maxRatio)
	case err != nil && err != io.EOF:
		err = damaged(err)
	}
	return n, err
}

func decode(name string, data []byte) (Text, error) {
	t, err := decodeText(name, data)
	if err != nil {
		return Text{}, err
	}
	if t.Syntax, err = detect(t.Content); err != nil {
		return Text{}, fault(name, err)
	}
	if t.Syntax == Thea || t.Syntax == RDFXML || t.Syntax == OWLXML { // these have an escape for a carriage return
		t.Content = withLF(t.Content)
	}
	return t, nil
}

// decodeText does all that does not depend on the syntax. It keeps data, which must not change afterwards.
func decodeText(name string, data []byte) (Text, error) {
	content, declared, err := xmlscan.Declared(data)
	if err = cmp.Or(refuseArchive(data), err); err != nil {
		return Text{}, fault(name, err)
	}
	switch {
	case declared:
	case len(data) >= 4 && data[0] < utf8.RuneSelf && bytes.IndexByte(data[:4], 0) < 0 && utf8.Valid(data):
		content = unsafe.String(&data[0], len(data)) // a copy would be an eighth of all the memory that loading touches
	default:
		content = lang.DecodeVerbatim(data)
	}
	// In a file whose own lines end in LF, a carriage return may be part of a literal.
	if strings.IndexByte(content, '\r') >= 0 && strings.Count(content, "\n") == strings.Count(content, "\r\n") {
		content = withLF(content)
	}
	if strings.HasPrefix(content, "#!") {
		content = content[len(firstLine(content)):]
	}
	return Text{Content: content, Origin: lang.Place{File: name, Line: 1, Column: 1}}, nil
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func withLF(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func refuseArchive(data []byte) error {
	for _, format := range [...]struct{ magic, name string }{
		{"PK\x03\x04", "a zip archive"}, {"BZh91AY", "compressed with bzip2"}, {"\xfd7zXZ", "compressed with xz"},
		{"\x28\xb5\x2f\xfd", "compressed with zstd"}, {"7z\xbc\xaf", "a 7z archive"}, {"\x1f\x8b", "gzipped twice"},
	} {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return fmt.Errorf("this file is %s; unpack it first", format.name)
		}
	}
	if bytes.HasPrefix(data[min(len(data), 257):], []byte("ustar")) && bytes.IndexByte(data[:257], 0) >= 0 {
		return errors.New("this file is a tar archive; unpack it first")
	}
	return nil
}
