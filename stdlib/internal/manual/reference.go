package manual

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"tornado/docs"
	"tornado/lang"
	"tornado/stdlib/internal/report"
)

// Overview is the first screen of help. It fits 80 columns and 24 lines.
//
//go:embed overview.txt
var Overview string

// A Section is a group of entries.
type Section struct {
	Topic   string // the last word of its title, by which help/1 knows it
	Intro   Text
	Entries []Entry
}

// An Entry describes a few predicates or constructors that belong together, or a topic.
type Entry struct {
	Title string
	Forms []string // lines that show how they are called, such as "undo" or "P :: Axiom"
	Body  Text
}

// Sections returns the reference.
var Sections = sync.OnceValue(func() (sections []Section) {
	_, own := parse(docs.Reference).split("##")
	_, general := parse(docs.Builtins).split("##")
	for _, p := range append(own, general...) {
		intro, entries := p.body.split("###")
		section := Section{Topic: strings.ToLower(p.title[strings.LastIndex(p.title, " ")+1:]), Intro: intro}
		for _, e := range entries {
			entry := Entry{Title: strings.Trim(e.title, "`"), Body: e.body}
			if e.body[0].kind == indented {
				entry.Forms, entry.Body = e.body[0].lines, e.body[1:]
			}
			section.Entries = append(section.Entries, entry)
		}
		sections = append(sections, section)
	}
	return sections
})

// Entries returns the entries of all sections.
func Entries() (entries []Entry) {
	for _, section := range Sections() {
		entries = append(entries, section.Entries...)
	}
	return entries
}

// formGap separates forms that share a line.
const formGap = "   "

// Calls returns the forms as terms.
func (e Entry) Calls() (calls []lang.Term) {
	for form := range strings.SplitSeq(strings.Join(e.Forms, formGap), formGap) {
		if clause, err := lang.Parse("", form, nil); err == nil {
			calls = append(calls, clause.Term)
		}
	}
	return calls
}

// Names returns the title and the functors of the forms.
func (e Entry) Names() []string {
	names := []string{e.Title}
	for _, call := range e.Calls() {
		if name, _, _ := lang.Callable(call); !slices.Contains(names, string(name)) {
			names = append(names, string(name))
		}
	}
	return names
}

// Summary returns the first sentence.
func (e Entry) Summary() string {
	first, _, _ := strings.Cut(e.Body[0].prose()+" ", ". ")
	return strings.TrimRight(first, ": ") + "."
}

// Mentions reports whether a word occurs in the forms or the prose, in any case.
func (e Entry) Mentions(word string) bool {
	has := func(text string) bool { return strings.Contains(strings.ToLower(text), strings.ToLower(word)) }
	return has(e.Title) || slices.ContainsFunc(e.Forms, has) ||
		slices.ContainsFunc(e.Body, func(b block) bool { return b.kind != fenced && has(b.prose()) })
}

// Format sets the whole entry to a width.
func (e Entry) Format(width int) string {
	if e.Forms == nil {
		return e.Body.Format(width)
	}
	return strings.Join(e.Forms, "\n") + "\n\n" + e.Body.Format(width)
}

// Index sets the title and summary of each entry in two columns.
func Index(entries []Entry, width int) string {
	const widest = 22 // a longer title only pushes its own summary along
	column := 0
	for _, e := range entries {
		if len(e.Title) <= widest {
			column = max(column, len(e.Title))
		}
	}
	var out strings.Builder
	for _, e := range entries {
		out.WriteString(report.Fill(e.Summary(), "  "+e.Title+strings.Repeat(" ", max(column-len(e.Title), 0)+2), width))
	}
	return out.String()
}
