package kb

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tornado/lang"
)

// A sourceID stands for the name of a file.
type sourceID int32

// typed is the source of what comes from no file.
const typed sourceID = 0

// A Source is a loaded file, with what it says about itself.
type Source struct {
	Name         string
	IRI, Version IRI
	Annotations  []Expr
	Skipped      []Skip
}

// The header is all that a knowledge base holds besides axioms. Its slices are copied before they are changed.
type header struct {
	sources  []Source
	prefixes []givenPrefix
}

func (k *KB) setHeader(h header) {
	old := k.header
	k.history.record(func() { k.header = old })
	k.header = h
	k.version++
}

// Sources returns what has been loaded, in order.
func (k *KB) Sources() []Source { return slices.Clone(k.header.sources) }

// Loaded says what came of loading a document. If a source gives several, their counts add up to its own.
type Loaded struct {
	Added     int  // axioms of any kind that were not there before
	Logical   int  // logical axioms that the source had not stated before
	Uncertain int  // logical axioms that it states or annotates and that are now uncertain
	Combined  []ID // axioms to which it gave one more of several probabilities
	Warnings  []lang.Diagnostic
}

// Load adds a document on behalf of a source, whose name is "" for what is typed. If anything in it is
// invalid, nothing changes and the error is a lang.Diagnostics with every fault. To load a source again,
// Unload it in the same Edit. The document's imports are the caller's to follow.
func (k *KB) Load(source string, d *Document) (Loaded, error) {
	return k.LoadContext(context.Background(), source, d)
}

// LoadContext is Load for a large document. If ctx ends first, nothing changes and the error is its cause.
func (k *KB) LoadContext(ctx context.Context, source string, d *Document) (Loaded, error) {
	from, known := k.sourceID[source]
	if !known {
		from = sourceID(len(k.sourceID))
		k.sourceID[source] = from
	}
	loaded := Loaded{Warnings: slices.Clone(d.Warnings)}
	// One allocation holds all the axioms that are stored.
	all := slices.Concat(d.Axioms, d.Notes)
	var faults lang.Diagnostics
	for i := range all {
		if err := poll(ctx, i); err != nil {
			return Loaded{}, err
		}
		if err := k.admit(&all[i], from); err != nil {
			faults = append(faults, lang.Diagnostic{Place: all[i].Place, Message: err.Error()})
		} else {
			loaded.Warnings = all[i].appendDoubts(loaded.Warnings)
		}
	}
	if faults != nil {
		return Loaded{}, faults
	}
	err := k.Edit(func() error {
		k.addHeader(source, from, d)
		return k.store(ctx, from, all[:len(d.Axioms)], all[len(d.Axioms):], &loaded)
	})
	if err != nil {
		return Loaded{}, err
	}
	return loaded, nil
}

// poll returns the cause of the end of ctx, which it looks at once in many steps.
func poll(ctx context.Context, step int) error {
	if step%1024 != 0 {
		return nil
	}
	return context.Cause(ctx)
}

func (k *KB) store(ctx context.Context, from sourceID, axioms, notes []Axiom, loaded *Loaded) error {
	first := ID(len(k.axioms))
	if first == 0 {
		k.byHash = make(map[uint64]ID, len(axioms))
	}
	k.axioms = slices.Grow(k.axioms, len(axioms))
	before := map[ID]*Axiom{} // the older axioms that were touched
	touch := func(id ID, old *Axiom) {
		if old != nil && id < first && before[id] == nil {
			before[id] = old
		}
	}
	for i := range axioms {
		if err := poll(ctx, i); err != nil {
			return err
		}
		touch(k.state(&axioms[i]))
	}
	for i := range notes {
		if err := poll(ctx, i); err != nil {
			return err
		}
		touch(k.annotate(&notes[i]))
	}
	k.settle() // so that the axioms are counted as they are finally classified

	for _, id := range slices.Sorted(maps.Keys(before)) {
		loaded.count(from, before[id], -1)
		loaded.count(from, k.axioms[id], +1)
		if len(k.axioms[id].Probabilities) > max(len(before[id].Probabilities), 1) {
			loaded.Combined = append(loaded.Combined, id)
		}
	}
	for id := first; int(id) < len(k.axioms); id++ {
		if loaded.count(from, k.axioms[id], +1); len(k.axioms[id].Probabilities) > 1 {
			loaded.Combined = append(loaded.Combined, id)
		}
	}
	loaded.Added = len(k.axioms) - int(first)
	return nil
}

// count adds delta to the counts that a belongs to, by what a source says of it.
func (l *Loaded) count(from sourceID, a *Axiom, delta int) {
	says, states := a.source == from, a.source == from
	if a.shared != nil {
		for _, c := range *a.shared {
			if c.source == from {
				says, states = true, c.states
			}
		}
	}
	if states && a.Expr.Op.IsLogical() {
		l.Logical += delta
	}
	if says && a.Uncertain() {
		l.Uncertain += delta
	}
}

// admit validates a and puts it in the form in which it is stored, changing nothing that it points to.
func (k *KB) admit(a *Axiom, from sourceID) error {
	if err := a.Expr.Validate(); err != nil {
		return err
	}
	if err := a.sortEvidence(); err != nil {
		return err
	}
	a.source, a.demoted, a.shared = from, false, nil
	a.rename(func(iri IRI) IRI {
		if iri.IsAnonymous() {
			return k.blanks.name(blank{from, composed(iri)})
		}
		return composed(iri)
	})
	return nil
}

func composed(iri IRI) IRI { return IRI(lang.NFC(string(iri))) }

// appendDoubts warns of probabilities that will have no effect.
func (a *Axiom) appendDoubts(warnings []lang.Diagnostic) []lang.Diagnostic {
	if len(a.Probabilities) > 0 && !a.Expr.Op.IsLogical() {
		warnings = append(warnings, warning(a.Place, "a probability on %s has no effect: it is not a logical axiom", a.Expr.Op))
	}
	if op := a.Expr.Op; (op == AnnotationAssertion || op == PropertyAssertion) && isProbability(a.Expr) {
		warnings = append(warnings, warning(a.Place, "this probability has no effect, because %s is a name and not an axiom",
			lang.Quote(abridge(a.Expr.Args[1].Text))))
	}
	for _, annotation := range a.Annotations {
		property := annotation.Args[0].IRI()
		if !strings.EqualFold(property.Local(), "probability") || IsProbabilityProperty(property) {
			continue
		}
		doubt := warning(a.Place, "%s is not DISPONTE's probability, so it leaves axioms certain", property)
		doubt.Hint = "use " + string(ProbabilityProperty)
		if !slices.ContainsFunc(warnings, func(w lang.Diagnostic) bool { return w.Message == doubt.Message }) {
			warnings = append(warnings, doubt)
		}
	}
	return warnings
}

func (k *KB) addHeader(name string, from sourceID, d *Document) {
	h, changed := k.header, false
	for _, p := range d.Prefixes {
		given := givenPrefix{p.composed(), from}
		if p.usable() && !slices.Contains(h.prefixes, given) {
			h.prefixes, changed = append(slices.Clip(h.prefixes), given), true
		}
	}
	at := slices.IndexFunc(h.sources, func(s Source) bool { return s.Name == name })
	if at < 0 && from != typed || d.IRI != "" || len(d.Annotations)+len(d.Skipped) > 0 {
		if h.sources, changed = slices.Clone(h.sources), true; at < 0 {
			at, h.sources = len(h.sources), append(h.sources, Source{Name: name})
		}
		s := &h.sources[at]
		s.IRI, s.Version = cmp.Or(s.IRI, d.IRI), cmp.Or(s.Version, d.Version)
		s.Annotations = union(s.Annotations, d.Annotations, Expr.Equal)
		s.Skipped = slices.Concat(s.Skipped, d.Skipped)
	}
	if changed {
		k.setHeader(h)
	}
}

// Unload takes back all that a source gave. An axiom that another source also states stays, with what that one says of it.
func (k *KB) Unload(source string) {
	from, known := k.sourceID[source]
	if !known {
		return
	}
	k.edit(func() {
		for hash, notes := range k.waiting {
			if rest := without(notes, func(n note) bool { return n.source == from }); len(rest) < len(notes) {
				k.setWaiting(hash, rest)
			}
		}
		for id, a := range k.All() {
			if a.source == from || a.shared != nil {
				k.withdraw(id, from)
			}
		}
		h := header{
			without(k.header.sources, func(s Source) bool { return s.Name == source }),
			without(k.header.prefixes, func(p givenPrefix) bool { return p.source == from }),
		}
		if len(h.sources)+len(h.prefixes) < len(k.header.sources)+len(k.header.prefixes) {
			k.setHeader(h)
		}
	})
}

func (k *KB) withdraw(id ID, from sourceID) {
	a := k.axioms[id]
	all := a.claims()
	rest := slices.DeleteFunc(all, func(c claim) bool { return c.source == from })
	if len(rest) == len(all) {
		return
	}
	b := a.withClaims(rest)
	k.replace(id, b)
	if b == nil {
		for _, c := range rest {
			k.postpone(note{*a.stated(), c})
		}
	}
}

// blanks keeps the anonymous individuals of different sources apart. A name, once given, is never given to
// another, so nothing here needs undoing.
type blanks struct {
	owners   map[IRI]blank
	embedded int // documents embedded in others so far
}

// A blank is an anonymous individual as its source calls it.
type blank struct {
	source sourceID
	label  IRI
}

// name leaves a label as it is unless another source has it. What is typed refers to the names in use.
func (b *blanks) name(x blank) IRI {
	name := x.label
	for n := 2; ; n++ {
		owner, taken := b.owners[name]
		if !taken {
			b.owners[name] = x
		}
		if !taken || owner == x || x.source == typed {
			return name
		}
		name = x.label + "_" + IRI(strconv.Itoa(n))
	}
}
