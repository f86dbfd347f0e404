package repl

import (
	"strings"

	"tornado/lang"
)

// An entry is one clause of input.
type entry struct {
	text  string
	place lang.Place // of its first line
}

// A splitter finds the entries in lines of input. It looks at each line once, however long an entry grows.
type splitter struct {
	pending strings.Builder
	place   lang.Place // of the first pending line
	lines   int32      // added so far
	started bool       // there is more pending than spaces and comments
	opener  string     // what opened the quotation or comment that the last line left open, or ""
}

func newSplitter(source string) *splitter { return &splitter{place: lang.Place{File: source, Line: 1}} }

// add takes a line without its end, and returns the entries that it completes.
func (s *splitter) add(line string) (entries []entry) {
	if s.lines++; s.lines == 1 && strings.HasPrefix(line, "#!") {
		line = ""
	}
	source, done := s.opener+line+"\n", len(s.opener)
	s.opener = ""
	for t := range lang.Tokens(source) {
		if t.Kind == lang.TokenUnclosed {
			if s.opener = source[t.Start : t.Start+1]; s.opener == "/" {
				s.opener = "/* " // the space keeps a slash at the start of the next line from closing it
				continue
			}
		}
		if s.started = true; t.Kind == lang.TokenEnd {
			s.pending.WriteString(source[done:t.End])
			entries, done = append(entries, s.take()), t.End
		}
	}
	if s.pending.WriteString(source[done:]); !s.open() {
		s.take()
		s.place.Line++
	}
	return entries
}

// open reports whether an entry or a comment is unfinished.
func (s *splitter) open() bool { return s.started || s.opener != "" }

// take returns what is pending, finished or not, and starts afresh.
func (s *splitter) take() entry {
	e := entry{s.pending.String(), s.place}
	s.pending.Reset()
	s.started, s.opener, s.place.Line = false, "", s.lines
	return e
}

// locate makes the place of an error in the entry a place in its source.
func (e entry) locate(err error) error {
	d, ok := err.(lang.Diagnostic)
	if !ok || d.Place.File != "" || d.Place.Line == 0 {
		return err
	}
	d.Place.File, d.Place.Line = e.place.File, d.Place.Line+e.place.Line-1
	return d
}
