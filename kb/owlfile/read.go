package owlfile

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"tornado/kb"
	"tornado/kb/internal/functional"
	"tornado/kb/internal/manchester"
	"tornado/kb/internal/owlxml"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/rdfowl"
	"tornado/kb/internal/rdfxml"
	"tornado/kb/internal/turtle"
	"tornado/lang"
)

// Options says how a text is read.
type Options struct {
	// Strict makes an error of anything that is skipped, and of an import that is missing.
	Strict bool
}

// An Ontology is a parsed text, with all that it imports and that is not yet loaded.
type Ontology struct {
	Document *kb.Document
	imported []importedFile
}

type importedFile struct {
	source   string
	document *kb.Document
}

// SourceName returns the name under which a file is a source of a knowledge base, the same by whichever path
// it is reached.
func SourceName(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// Load adds a file in an OWL syntax to k, in place of what it gave before. If it has errors, nothing changes.
func Load(ctx context.Context, k *kb.KB, t Text, options Options) (loaded kb.Loaded, err error) {
	o, err := Read(ctx, k, t, options)
	if err != nil {
		return kb.Loaded{}, err
	}
	source := SourceName(t.Origin.File)
	err = k.Edit(func() error {
		k.Unload(source)
		loaded, err = o.AddTo(ctx, k, source)
		return err
	})
	return loaded, t.quote(err)
}

// Read parses a text in an OWL syntax, and what it imports. It looks in k for ontologies that are already loaded
// and for the kinds of names, and does not change it. An error is a lang.Diagnostics, or the cause of the end of ctx.
func Read(ctx context.Context, k *kb.KB, t Text, options Options) (*Ontology, error) {
	c := newClosure(ctx, k, t, options)
	d, err := c.read(t)
	if err != nil {
		return nil, err
	}
	return &Ontology{d, c.imported}, nil
}

// AddTo loads the document on behalf of a source, and each imported file under its own SourceName. The result
// sums them up, with warnings of what was skipped and of missing imports.
func (o *Ontology) AddTo(ctx context.Context, k *kb.KB, source string) (total kb.Loaded, err error) {
	err = k.Edit(func() error {
		// The importer goes first, so that its prefixes are the ones that hold.
		for i, file := range slices.Insert(slices.Clone(o.imported), 0, importedFile{source, o.Document}) {
			if i > 0 {
				k.Unload(file.source)
			}
			loaded, err := k.LoadContext(ctx, file.source, file.document)
			if err != nil {
				return err
			}
			total.Added += loaded.Added
			total.Logical += loaded.Logical
			total.Uncertain += loaded.Uncertain
			total.Combined = append(total.Combined, loaded.Combined...)
			total.Warnings = append(total.Warnings, loaded.Warnings...)
		}
		return nil
	})
	if err != nil {
		return kb.Loaded{}, err
	}
	return total, nil
}

// parse reads a text as far as can be done without its imports. For RDF that is the header and a graph.
func parse(ctx context.Context, t Text) (d *kb.Document, g *rdf.Graph, err error) {
	base := ""
	if !t.embedded {
		base = fileIRI(SourceName(t.Origin.File))
	}
	switch t.Syntax {
	case RDFXML:
		g, err = rdfxml.Read(ctx, t.Content, t.Origin, base)
	case Turtle:
		g, err = turtle.Read(ctx, t.Content, t.Origin, base)
	case OWLXML:
		d, err = owlxml.Read(ctx, t.Content, t.Origin, base)
	case Functional:
		d, err = functional.Read(ctx, t.Content, t.Origin)
	case Manchester:
		d, err = manchester.Read(ctx, t.Content, t.Origin)
	default:
		err = fault(t.Origin.File, errors.New("this file is not in RDF/XML, Turtle, OWL/XML, functional or Manchester syntax"))
	}
	if err == nil && g != nil {
		d = rdfowl.Header(g)
	}
	return d, g, err
}

// quote turns a diagnostic or several into a lang.Diagnostics in which those about t have their source lines.
func (t Text) quote(err error) error {
	all, ok := err.(lang.Diagnostics)
	if one, isOne := err.(lang.Diagnostic); isOne {
		all = lang.Diagnostics{one}
	} else if !ok {
		return err
	}
	const most = 100 // each costs a pass over the text
	for i := range all[:min(len(all), most)] {
		// The first line of an embedded text begins in the middle of a line of its file.
		line := all[i].Place.Line - max(t.Origin.Line, 1) + 1
		if all[i].Place.File == t.Origin.File && (line > 1 || t.Origin.Column <= 1) {
			all[i].Source = lang.SourceLine(t.Content, line)
		}
	}
	return all
}

// skipReports words what a reader has counted.
func skipReports(skipped []kb.Skip) (reports lang.Diagnostics) {
	for _, s := range skipped {
		message := "skipped this " + s.Kind
		if s.Count > 1 {
			message += fmt.Sprintf(", and %d more of the kind (%d in all)", s.Count-1, s.Count)
		}
		reports = append(reports, lang.Diagnostic{Place: s.Place, Message: message})
	}
	return reports
}
