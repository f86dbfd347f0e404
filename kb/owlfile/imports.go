package owlfile

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdfowl"
	"tornado/kb/internal/structure"
	"tornado/lang"
)

// A closure gathers the ontologies that one text imports, directly or not.
type closure struct {
	ctx     context.Context
	k       *kb.KB
	options Options

	home     string          // the folder of the first text
	present  map[kb.IRI]bool // the ontologies that are loaded or being read, by their key
	files    map[string]bool // those being read, by SourceName
	imported []importedFile
	declared map[kb.IRI]kb.Kind // by the imported files
	catalogs map[string]*catalog
	headers  map[string]*kb.Document // of the neighbours that have been looked at; nil for no ontology
}

func newClosure(ctx context.Context, k *kb.KB, t Text, options Options) *closure {
	c := &closure{
		ctx: ctx, k: k, options: options, home: filepath.Dir(t.Origin.File),
		present: map[kb.IRI]bool{}, files: map[string]bool{}, declared: map[kb.IRI]kb.Kind{},
		catalogs: map[string]*catalog{}, headers: map[string]*kb.Document{},
	}
	c.have(kb.OWL, kb.RDF, kb.RDFS, kb.XSD) // these are built in
	own := SourceName(t.Origin.File)
	for _, s := range k.Sources() {
		if s.Name != own || t.embedded {
			c.have(s.IRI, s.Version)
		}
	}
	c.files[own] = true
	return c
}

// key drops the last character of a namespace, which files add to the IRI of an ontology or leave out at will.
func key(iri kb.IRI) kb.IRI { return kb.IRI(strings.TrimRight(lang.NFC(string(iri)), "#/")) }

func (c *closure) have(ontologies ...kb.IRI) {
	for _, iri := range ontologies {
		c.present[key(iri)] = true
	}
}

func (c *closure) kind(iri kb.IRI) kb.Kind { return c.k.Kind(iri) | c.declared[iri] }

// read parses a text after what it imports, since RDF needs their declarations.
func (c *closure) read(t Text) (*kb.Document, error) {
	d, graph, err := parse(c.ctx, t)
	if err != nil {
		return nil, t.quote(err)
	}
	c.have(d.IRI, d.Version)
	var reports, remarks lang.Diagnostics
	for _, i := range d.Imports {
		s := search{closure: c, Import: i, folder: filepath.Dir(t.Origin.File)}
		if err := s.follow(); err != nil {
			return nil, err
		}
		if remarks = append(remarks, s.remarks...); !c.present[key(i.IRI)] {
			reports = append(reports, missing(i))
		}
	}
	if graph != nil {
		if d, err = rdfowl.Read(c.ctx, graph, c.kind); err != nil {
			return nil, t.quote(err)
		}
	}
	if reports = append(reports, skipReports(d.Skipped)...); c.options.Strict && len(reports) > 0 {
		return nil, t.quote(reports)
	}
	for _, report := range slices.Concat(remarks, reports) {
		report.Severity = lang.Warning
		d.Warnings = append(d.Warnings, report)
	}
	return d, nil
}

func missing(i kb.Import) lang.Diagnostic {
	return lang.Diagnostic{
		Place:   i.Place,
		Message: fmt.Sprintf("the import %s is missing, and nothing is downloaded", i.IRI),
		Hint:    "put its file in the same folder, name it in " + catalogName + " there, or load it first",
	}
}

// A search looks for the file of one import.
type search struct {
	*closure
	kb.Import
	folder  string // of the importing file
	remarks lang.Diagnostics
}

func (s *search) remark(format string, args ...any) {
	s.remarks = append(s.remarks, lang.Diagnostic{Place: s.Place, Message: fmt.Sprintf(format, args...)})
}

// follow reads the imported ontology, if it is not present and can be found.
func (s *search) follow() error {
	if s.present[key(s.IRI)] {
		return nil
	}
	path := s.locate()
	if path == "" {
		return context.Cause(s.ctx)
	}
	s.have(s.IRI)
	source := SourceName(path)
	if s.files[source] || slices.ContainsFunc(s.k.Sources(), func(loaded kb.Source) bool { return loaded.Name == source }) {
		return nil
	}
	s.files[source] = true
	t, err := Open(path)
	if err != nil {
		return t.quote(err)
	}
	place := len(s.imported)
	d, err := s.read(t)
	if err != nil {
		return err
	}
	s.imported = slices.Insert(s.imported, place, importedFile{source, d})
	for i := range d.Axioms {
		if e := &d.Axioms[i].Expr; structure.IsDeclaration(e.Op) {
			s.declared[e.Args[0].IRI()] |= structure.Declares(e.Op)
		}
	}
	return nil
}

// locate returns the path of the imported ontology, or "".
func (s *search) locate() string {
	folders := slices.Compact([]string{s.folder, s.home})
	for _, folder := range folders {
		if path := s.inCatalog(folder); path != "" {
			return path
		}
	}
	// A relative import has become the address of a file. One that leads out of the folder is not followed:
	// a downloaded ontology should not choose what else is read.
	if path, ok := filePath(string(s.IRI)); ok {
		if inside, err := filepath.Rel(SourceName(s.folder), path); err == nil && filepath.IsLocal(inside) && isFile(path) {
			return filepath.Join(s.folder, inside)
		}
	}
	for _, folder := range folders {
		if path := s.amongNeighbours(folder); path != "" {
			return path
		}
	}
	return ""
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// fileIRI returns the address of an absolute path.
func fileIRI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// filePath returns the path that a file: address on this machine stands for.
func filePath(iri string) (string, bool) {
	u, err := url.Parse(iri)
	if err != nil || u.Scheme != "file" || u.Host != "" && u.Host != "localhost" || strings.HasPrefix(u.Path, "//") {
		return "", false
	}
	if rest := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(rest) != "" {
		return filepath.FromSlash(rest), true
	}
	return filepath.FromSlash(u.Path), u.Path != ""
}
