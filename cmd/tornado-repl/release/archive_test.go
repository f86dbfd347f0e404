package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"reflect"
	"testing"
	"testing/fstest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestArchivesHoldTheBinaryAndTheManual(t *testing.T) {
	text := &fstest.MapFile{Data: []byte("text")}
	manual := must(readManual(fstest.MapFS{
		"README.md": text, "LICENSE": text, "go.mod": text, "docs/shell.md": text, "examples/pets.pl": text, "examples/examples.go": text,
	}))
	files := append([]file{{program, 0o755, []byte("code")}}, manual...)
	want := []file{{"top/" + program, 0o755, []byte("code")}}
	for _, name := range []string{"README.md", "LICENSE", "docs/shell.md", "examples/pets.pl"} {
		want = append(want, file{"top/" + name, 0o644, text.Data})
	}

	var fromTar, fromZip []file
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(packTar("top", files))))))
	for header, err := r.Next(); err != io.EOF; header, err = r.Next() {
		fromTar = append(fromTar, file{must(header, err).Name, fs.FileMode(header.Mode), must(io.ReadAll(r))})
	}
	zipped := must(packZip("top", files))
	for _, f := range must(zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))).File {
		fromZip = append(fromZip, file{f.Name, f.Mode(), must(io.ReadAll(must(f.Open())))})
	}
	if !reflect.DeepEqual(fromTar, want) || !reflect.DeepEqual(fromZip, want) {
		t.Errorf("tar has %v\nzip has %v\nwant %v", fromTar, fromZip, want)
	}
}
