package turtle

import (
	"maps"
	"strings"

	"tornado/kb/internal/rdf"
)

// A fork is the state in which a reader of a later part began.
type fork struct {
	pos      int
	base     string
	prefixes map[string]string
}

// ReadTo implements rdf.PartReader.
func (r *reader) ReadTo(offset int) error {
	for r.skipSpace(); r.pos < min(offset, len(r.text)); r.skipSpace() {
		if err := r.statement(); err != nil {
			return err
		}
	}
	return nil
}

// Fork implements rdf.PartReader. It guesses that a full stop at the end of a line ends a statement.
func (r *reader) Fork(after int) (*reader, int) {
	part := *r
	part.pos = max(after, r.pos)
	for line := range strings.Lines(r.text[part.pos:]) {
		if part.pos += len(line); strings.HasSuffix(strings.TrimSpace(line), ".") {
			part.skipSpace()
			part.g, part.prefixes = rdf.NewGraph(), maps.Clone(r.prefixes)
			part.guard = r.guard.For(part.g)
			part.fork = fork{part.pos, r.base, maps.Clone(r.prefixes)}
			return &part, part.pos
		}
	}
	return nil, -1
}

// Join implements rdf.PartReader.
func (r *reader) Join(part *reader) {
	if f := part.fork; r.pos == f.pos && r.base == f.base && maps.Equal(r.prefixes, f.prefixes) && r.guard.Admits(part.g) {
		r.g.Append(part.g)
		r.pos, r.lines, r.base, r.prefixes = part.pos, part.lines, part.base, part.prefixes
	}
}
