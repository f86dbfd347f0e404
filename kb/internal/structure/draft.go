package structure

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/lines"
	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// maxFaults is where a reader gives up: after so many, the text is hardly in its syntax at all.
const maxFaults = 50

// SkipRule is the kind under which SWRL rules are counted.
const SkipRule = "SWRL rule"

// A Draft is a document that is being read. A fault does not end the reading, so that one run finds them all.
type Draft struct {
	kb.Document

	ctx        context.Context
	namespaces map[string]string
	names      map[string]string // IRIs by their abbreviation, so that each is held once
	budget     lines.Budget
	aliased    bool // the text has names that were saved under an rdf.Alias
	faults     lang.Diagnostics
	stopped    error
}

// NewDraft starts on a text.
func NewDraft(ctx context.Context, text string) *Draft {
	d := &Draft{
		ctx: ctx, budget: lines.NewBudget(text), names: map[string]string{}, aliased: strings.Contains(text, rdf.AliasSpace),
		namespaces: map[string]string{"xml": "http://www.w3.org/XML/1998/namespace"},
	}
	for _, p := range kb.StandardPrefixes() {
		d.namespaces[p.Name] = string(p.IRI)
	}
	return d
}

// AddPrefix declares a prefix for the rest of the text.
func (d *Draft) AddPrefix(name, namespace string) {
	d.namespaces[name] = namespace
	clear(d.names)
	if namespace != rdf.AliasSpace {
		d.Prefixes = append(d.Prefixes, kb.Prefix{Name: name, IRI: kb.IRI(namespace)})
	}
}

// Expand returns the entity that prefix:name or a simple name stands for. Without a default namespace, a name
// that needs it stays bare.
func (d *Draft) Expand(name string, at lang.Place) kb.Expr {
	iri, ok := d.names[name]
	if !ok {
		iri = d.expand(name, at)
		d.names[name] = iri
		d.Spend(iri, at)
	}
	return kb.Named(kb.IRI(iri))
}

func (d *Draft) expand(name string, at lang.Place) string {
	prefix, local, ok := strings.Cut(name, ":")
	if !ok {
		prefix, local = "", name
	}
	namespace, declared := d.namespaces[prefix]
	switch {
	case prefix == "_":
		return name
	case strings.HasPrefix(local, "//"):
		d.Fail(at, "a full IRI is written in angle brackets, as in <%s>", name)
	case !declared && prefix != "":
		d.namespaces[prefix] = prefix + ":" // so that it is reported once
		d.Fail(at, "the prefix %s: is not declared", prefix)
	}
	return namespace + local
}

// Spend accounts for a name that was put together from a namespace or a base.
func (d *Draft) Spend(iri string, at lang.Place) {
	if err := d.budget.Spend(len(iri), at); err != nil {
		d.Stop(err)
	}
}

// Cardinality reads the number of a cardinality restriction.
func (d *Draft) Cardinality(text string, at lang.Place) uint32 {
	n, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimSpace(text), "+"), 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange) || n > kb.MaxCardinalityNumber:
		d.Fail(at, "the cardinality %.40s is above the limit of %d", text, kb.MaxCardinalityNumber)
	case err != nil:
		d.Fail(at, "a cardinality is a whole number from 0 up, not %.40q", text)
	default:
		return uint32(n)
	}
	return 0
}

// Typed returns a literal of a datatype. An rdf:PlainLiteral carries its language after its last @.
func Typed(text string, datatype kb.IRI) kb.Expr {
	if datatype == kb.RDF+"PlainLiteral" {
		if at := strings.LastIndexByte(text, '@'); at >= 0 {
			return kb.Tagged(text[:at], text[at+1:])
		}
		return kb.Plain(text)
	}
	return kb.Typed(text, datatype)
}

// Add appends an axiom, or notes what is wrong with it.
func (d *Draft) Add(e kb.Expr, annotations []kb.Expr, at lang.Place) {
	if err := e.Validate(); err != nil {
		d.Fail(at, "%v", err)
	}
	d.Append(kb.Axiom{Expr: e, Annotations: annotations, Place: at})
	if len(d.Axioms)%1024 == 0 && d.ctx.Err() != nil {
		d.Stop(context.Cause(d.ctx))
	}
}

// Fail notes a fault after which reading can go on.
func (d *Draft) Fail(at lang.Place, format string, args ...any) {
	fault := lang.Diagnostic{Place: at, Message: fmt.Sprintf(format, args...)}
	switch {
	case d.stopped != nil:
	case len(d.faults) < maxFaults:
		d.faults = append(d.faults, fault)
	default:
		d.Stop(lines.Errorf(at, "more than %d errors; the rest of the file was not read", maxFaults))
	}
}

// Stop ends the reading, unless err is nil.
func (d *Draft) Stop(err error) {
	if d.stopped == nil {
		d.stopped = err
	}
}

// Stopped reports whether there is no use in reading on.
func (d *Draft) Stopped() bool { return d.stopped != nil }

// Finish returns the document, or else a lang.Diagnostics or the cause of the context's end.
func (d *Draft) Finish() (*kb.Document, error) {
	last, isFault := d.stopped.(lang.Diagnostic)
	switch {
	case d.ctx.Err() != nil:
		return nil, context.Cause(d.ctx)
	case isFault:
		return nil, append(d.faults, last)
	case d.stopped != nil:
		return nil, d.stopped
	case d.faults != nil:
		return nil, d.faults
	}
	document := d.Document
	if d.aliased {
		unalias := func(iri kb.IRI) kb.IRI { return kb.IRI(rdf.Unalias(string(iri))) }
		document.IRI, document.Version = unalias(document.IRI), unalias(document.Version)
		document.Rename(unalias)
	}
	return &document, nil
}
