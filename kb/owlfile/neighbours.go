package owlfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"tornado/kb"
)

// glance is how much of a neighbour is read to decide whether it is worth parsing.
const glance = 128 << 10

// amongNeighbours returns the file of a folder that holds the imported ontology, or "". The one that is named
// like the ontology is preferred.
func (s *search) amongNeighbours(folder string) string {
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has no neighbours to offer
	name := string(key(s.IRI))
	name = name[strings.LastIndexAny(name, "/:#")+1:]
	for _, namesakes := range []bool{true, false} {
		var found []string
		for _, entry := range entries {
			path := filepath.Join(folder, entry.Name())
			if (stem(entry.Name()) == stem(name)) == namesakes && s.ctx.Err() == nil && s.holds(path, name, namesakes) {
				found = append(found, path)
			}
		}
		if len(found) > 1 {
			s.remark("several files hold the import %s: %s is taken, not %s", s.IRI, found[0], strings.Join(found[1:], " or "))
		}
		if len(found) > 0 {
			return found[0]
		}
	}
	return ""
}

func stem(name string) string {
	name, _, _ = strings.Cut(name, ".")
	return strings.ToLower(name)
}

// holds reports whether a file is the imported ontology, the last part of whose IRI is name.
func (s *search) holds(path, name string, namesake bool) bool {
	if strings.HasPrefix(filepath.Base(path), ".") || !isFile(path) || s.files[SourceName(path)] {
		return false
	}
	header, seen := s.headers[path]
	if !seen {
		if !mayHold(path, name, namesake) {
			return false
		}
		t, err := Open(path)
		if err == nil {
			header, _, err = parse(s.ctx, t)
		}
		if err != nil && namesake {
			s.remark("%s may hold the import %s, but cannot be read: %s", path, s.IRI, firstLine(err.Error()))
		}
		if err == nil {
			header = &kb.Document{IRI: header.IRI, Version: header.Version} // and let the rest go
			s.headers[path] = header
		} else {
			header, s.headers[path] = nil, nil
		}
	}
	return header != nil && (key(header.IRI) == key(s.IRI) || key(header.Version) == key(s.IRI))
}

// mayHold reports whether a file begins like an ontology, and either is named so or mentions the name.
func mayHold(path, name string, namesake bool) bool {
	data, err := readFile(path, glance)
	if err != nil && !errors.Is(err, errTooLarge) {
		return false
	}
	t, err := decode(path, data)
	return err == nil && t.Syntax != Thea && (namesake || strings.Contains(t.Content, name))
}
