package owlfile

import (
	"bufio"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/functional"
	"tornado/kb/internal/rdfowl"
	"tornado/kb/internal/rdfxml"
	"tornado/kb/internal/thea"
	"tornado/kb/internal/turtle"
)

// Save writes the axioms of k, with their probabilities, annotations and prefixes, in the syntax that the extension
// chooses: .pl, .ofn, .owl or .rdf, or .ttl, each perhaps followed by .gz. If it fails or ctx ends,
// an older file stays whole.
func Save(ctx context.Context, k *kb.KB, path string) error {
	plain, zipped := strings.CutSuffix(strings.ToLower(path), ".gz")
	syntax, ok := map[string]Syntax{".pl": Thea, ".ofn": Functional, ".owl": RDFXML, ".rdf": RDFXML, ".ttl": Turtle}[filepath.Ext(plain)]
	if !ok {
		return fmt.Errorf("cannot save %s: the extension chooses the syntax, and must be .pl, .ofn, .owl or .ttl", path)
	}
	err := replaceFile(path, func(w io.Writer) error {
		if !zipped {
			return serialise(ctx, w, k, syntax)
		}
		packer := gzip.NewWriter(w)
		return cmp.Or(serialise(ctx, packer, k, syntax), packer.Close())
	})
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err // its path is that of the temporary file
	}
	if err != nil {
		return fmt.Errorf("cannot save %s: %w", path, err)
	}
	return nil
}

// serialise writes k in Thea, Functional, RDFXML or Turtle. The order depends only on the axioms.
// Sorting and laying out a graph cannot be stopped, so another goroutine does them on a snapshot. If ctx ends
// that one is left behind, and all its writes fail.
func serialise(ctx context.Context, w io.Writer, k *kb.KB, syntax Syntax) error {
	var declarations []kb.Axiom
	if syntax != Thea {
		declarations = undeclared(k)
	}
	d := snapshot(k, declarations)
	from, to := io.Pipe()
	defer from.Close()
	defer context.AfterFunc(ctx, func() { from.Close() })()
	go func() {
		defer func() {
			if fault := recover(); fault != nil {
				to.CloseWithError(fmt.Errorf("internal error: %v", fault))
			}
		}()
		sortAxioms(d.Axioms)
		buffer := bufio.NewWriterSize(to, 1<<15) // each write to a pipe switches goroutines
		to.CloseWithError(cmp.Or(encode(buffer, d, syntax), buffer.Flush()))
	}()
	_, err := io.Copy(w, from)
	return cmp.Or(context.Cause(ctx), err)
}

func encode(w io.Writer, d *kb.Document, syntax Syntax) error {
	switch syntax {
	case Thea:
		return thea.Write(w, d)
	case Functional:
		return functional.Write(w, d)
	case RDFXML, Turtle:
		g, err := rdfowl.Graph(d)
		if err != nil {
			return err
		}
		if syntax == Turtle {
			return turtle.Write(w, g)
		}
		return rdfxml.Write(w, g)
	}
	return fmt.Errorf("%s is read but not written", syntax)
}

// replaceFile writes a temporary file beside the target, and renames it once it is on the disk.
// It follows a link, and keeps the permissions of the file that it replaces.
func replaceFile(path string, write func(io.Writer) error) (err error) {
	path = SourceName(path)
	mode := fs.FileMode(0o666)
	old, err := os.Stat(path)
	switch {
	case err != nil:
	case !old.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case old.Mode()&0o200 == 0:
		return errors.New("it is read-only")
	default:
		mode = old.Mode().Perm()
	}
	// os.CreateTemp would not let the user's umask decide on the permissions of a new file.
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".tornado-%016x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	renamed := false
	defer func() {
		if !renamed {
			file.Close()
			os.Remove(temporary)
		}
	}()
	if old != nil {
		_ = file.Chmod(mode) // undoes the umask; some file systems have no permissions
	}
	if err := write(file); err != nil {
		return err
	}
	if err := cmp.Or(file.Sync(), file.Close()); err != nil {
		return err
	}
	err = os.Rename(temporary, path)
	renamed = err == nil
	return err
}
