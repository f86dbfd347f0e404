package rdfxml

import (
	"maps"

	"tornado/kb/internal/rdf"
	"tornado/kb/internal/xmlscan"
)

// ReadTo implements rdf.PartReader, for the children of rdf:RDF.
func (r *reader) ReadTo(offset int) error {
	for !r.ended && r.s.Offset() < offset {
		kind, err := r.s.Next()
		switch {
		case err != nil:
		case kind == xmlscan.Start:
			_, err = r.nodeElement(r.root)
		case kind == xmlscan.Text:
			err = r.space()
		default:
			r.ended = true
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Fork implements rdf.PartReader.
func (r *reader) Fork(after int) (*reader, int) {
	s, start := r.s.Fork(after)
	part := *r
	part.s, part.g, part.ids = s, rdf.NewGraph(), map[string]int32{}
	part.guard = r.guard.For(part.g)
	return &part, start
}

// Join implements rdf.PartReader.
func (r *reader) Join(part *reader) {
	for id := range part.ids {
		if _, used := r.ids[id]; used {
			return
		}
	}
	if r.guard.Admits(part.g) && r.s.Join(part.s) {
		r.g.Append(part.g)
		maps.Copy(r.ids, part.ids)
		r.ended = part.ended
	}
}
