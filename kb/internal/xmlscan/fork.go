package xmlscan

import (
	"maps"
	"slices"
	"strings"
)

// Fork returns a scanner for another goroutine, and the offset at which it starts: the first line after
// the given offset that looks like a child of the root, because it is indented as the first child is.
// The offset is -1 if there is none. The scanner must stand between two children of the root.
func (s *Scanner) Fork(after int) (*Scanner, int) {
	indent := s.text[strings.LastIndexByte(s.text[:s.firstChild], '\n')+1 : s.firstChild]
	if len(s.open) != 1 || len(s.suspended) > 0 || !IsSpace(indent) {
		return nil, -1
	}
	for rest, found := s.text[max(after, s.Offset()):], true; found; {
		if _, rest, found = strings.Cut(rest, "\n"+indent+"<"); nameLength(rest) > 0 {
			start := len(s.text) - len(rest) - len("<")
			return s.copyAt(start), start
		}
	}
	return nil, -1
}

func (s *Scanner) copyAt(offset int) *Scanner {
	f := *s
	f.rest, f.forkedAt, f.spent = s.text[offset:], offset, 0
	f.Attrs, f.Bindings, f.suspended, f.buffer = nil, nil, nil, nil
	f.open, f.shadowed, f.spaces = slices.Clone(s.open), slices.Clone(s.shadowed), maps.Clone(s.spaces)
	f.entities = make(map[string]*entity, len(s.entities))
	for name, e := range s.entities {
		f.entities[name] = &entity{value: e.value, external: e.external}
	}
	return &f
}

// Join moves s to where a fork of it has got, if s stands where that began. It reports whether it did.
func (s *Scanner) Join(f *Scanner) bool {
	spent := s.spent + f.spent
	if s.Offset() != f.forkedAt || len(s.open) != 1 || len(s.suspended) > 0 || spent > s.budget() {
		return false
	}
	*s = *f
	s.spent = spent
	return true
}
