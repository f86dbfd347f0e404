package owlfile

import (
	"path/filepath"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/xmlscan"
)

// catalogName is the file in which Protégé and ROBOT say where the imports of a folder's ontologies are.
const catalogName = "catalog-v001.xml"

// A catalog maps the IRIs of ontologies to addresses, as OASIS XML Catalogs do.
type catalog struct {
	exact    map[kb.IRI][]string // by key; Protégé keeps entries that have gone stale
	rewrites []rewrite
}

type rewrite struct{ from, to string }

// inCatalog returns the file that the catalog of a folder gives for the import, or "".
func (s *search) inCatalog(folder string) string {
	path := filepath.Join(folder, catalogName)
	c := s.catalogs[path]
	if c == nil {
		c = &catalog{exact: map[kb.IRI][]string{}}
		if s.catalogs[path] = c; isFile(path) {
			if err := c.read(path); err != nil {
				s.remark("the catalog cannot be read to its end: %v", err)
			}
		}
	}
	addresses := c.lookUp(s.IRI)
	for _, address := range addresses {
		file, ok := filePath(address)
		if !ok || !isFile(file) {
			continue
		}
		if inside, err := filepath.Rel(SourceName(folder), file); err == nil && filepath.IsLocal(inside) {
			return filepath.Join(folder, inside) // as short as the user's own path, for messages
		}
		return file
	}
	if len(addresses) > 0 {
		s.remark("%s maps %s to %s, which is not a file on this machine", path, s.IRI, addresses[0])
	}
	return ""
}

func (c *catalog) lookUp(iri kb.IRI) []string {
	if addresses := c.exact[key(iri)]; addresses != nil {
		return addresses
	}
	var longest *rewrite
	for i, r := range c.rewrites {
		if strings.HasPrefix(string(iri), r.from) && (longest == nil || len(r.from) > len(longest.from)) {
			longest = &c.rewrites[i]
		}
	}
	if longest == nil {
		return nil
	}
	return []string{longest.to + string(iri[len(longest.from):])}
}

func (c *catalog) read(path string) error {
	data, err := readFile(path, maxSize)
	if err != nil {
		return err
	}
	t, err := decodeText(path, data)
	if err != nil {
		return err
	}
	s := xmlscan.New(t.Content, t.Origin)
	bases := []string{fileIRI(filepath.Join(SourceName(filepath.Dir(path)), catalogName))}
	for {
		switch kind, err := s.Next(); {
		case err != nil || kind == xmlscan.EOF:
			return err
		case kind == xmlscan.Start:
			base, _ := s.Attr(xmlscan.XMLSpace, "base")
			bases = append(bases, rdf.Resolve(bases[len(bases)-1], base))
			c.entry(s, bases[len(bases)-1])
		case kind == xmlscan.End:
			bases = bases[:len(bases)-1]
		}
	}
}

func (c *catalog) entry(s *xmlscan.Scanner, base string) {
	attribute := func(name string) string {
		value, _ := s.Attr("", name)
		return value
	}
	address := func(name string) string { return rdf.Resolve(base, strings.ReplaceAll(attribute(name), `\`, "/")) }
	switch s.Name.Local {
	case "uri":
		name := key(kb.IRI(attribute("name")))
		c.exact[name] = append(c.exact[name], address("uri"))
	case "rewriteURI":
		c.rewrites = append(c.rewrites, rewrite{attribute("uriStartString"), address("rewritePrefix")})
	}
}
