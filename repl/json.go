package repl

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math"
	"strconv"
	"strings"

	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib"
	"tornado/tableau"
)

// A jsonReporter writes for programs, in the shape that docs/shell.md promises. What a query prints or is
// warned of goes into its next object, so that a reader gets just one line for each answer, failure or error.
type jsonReporter struct {
	*console
	session  func() *stdlib.Session
	queries  []string // those running: a query can load a file that has its own
	output   []byte
	warnings []rawJSON
}

// A rawJSON is the text of a JSON value. Values are put together by hand, because encoding/json
// neither keeps the order of variables nor nests as deeply as terms do.
type rawJSON string

type member struct {
	name  string
	value rawJSON // "" leaves the member out
}

func jsonObject(members ...member) rawJSON {
	var parts []string
	for _, m := range members {
		if m.value != "" {
			parts = append(parts, string(jsonString(m.name)+":"+m.value))
		}
	}
	return rawJSON("{" + strings.Join(parts, ",") + "}")
}

func jsonString(text string) rawJSON {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	e.Encode(text) // a string and a buffer leave nothing to fail
	return rawJSON(bytes.TrimSpace(b.Bytes()))
}

func optionalString(text string) rawJSON {
	if text == "" {
		return ""
	}
	return jsonString(text)
}

func optionalNumber(n int32) rawJSON {
	if n == 0 {
		return ""
	}
	return rawJSON(strconv.Itoa(int(n)))
}

func optionalArray(items []rawJSON) rawJSON {
	if items == nil {
		return ""
	}
	text := []byte{'['}
	for _, item := range items {
		text = append(append(text, item...), ',')
	}
	return rawJSON(append(text[:len(text)-1], ']'))
}

func jsonTerm(t lang.Term, names map[*lang.Var]string) rawJSON {
	return rawJSON(appendTerm(nil, t, names))
}

func appendTerm(text []byte, t lang.Term, names map[*lang.Var]string) []byte {
	array := func(items []lang.Term) {
		text = append(text, '[')
		for i, item := range items {
			if i > 0 {
				text = append(text, ',')
			}
			text = appendTerm(text, item, names)
		}
		text = append(text, ']')
	}
	items, tail := lang.SliceWithTail(t)
	if tail == lang.Nil {
		array(items)
		return text
	} else if items != nil {
		text = append(text, `{"items":`...)
		array(items)
		return append(appendTerm(append(text, `,"tail":`...), tail, names), '}')
	}
	switch t := tail.(type) {
	case *lang.Compound:
		text = append(text, `{"functor":`+jsonString(string(t.Functor))+`,"args":`...)
		array(t.Args)
		return append(text, '}')
	case *lang.Var:
		return append(text, jsonObject(member{"variable", jsonString(lang.Style{Names: names}.Format(t))})...)
	case lang.Float:
		if f := float64(t); math.IsInf(f, 0) || math.IsNaN(f) {
			return append(text, jsonObject(member{"float", jsonString(strconv.FormatFloat(f, 'g', -1, 64))})...)
		}
	case lang.Atom, lang.String:
		return append(text, jsonString(lang.Style{}.Format(t))...)
	}
	return append(text, tail.String()...)
}

func diagnosticMembers(d lang.Diagnostic) []member {
	return []member{
		{"message", jsonString(d.Message)}, {"hint", optionalString(d.Hint)},
		{"file", optionalString(d.Place.File)}, {"line", optionalNumber(d.Place.Line)}, {"column", optionalNumber(d.Place.Column)},
	}
}

// emit writes an object on standard output, with all that has gathered since the one before.
func (r *jsonReporter) emit(kind string, more bool, members ...member) {
	var query, continues rawJSON
	if last := len(r.queries) - 1; last >= 0 {
		query, continues = jsonString(r.queries[last]), rawJSON(strconv.FormatBool(more || last > 0))
		if !more {
			r.queries = r.queries[:last]
		}
	}
	all := append([]member{{"type", jsonString(kind)}, {"query", query}}, members...)
	all = append(all, member{"output", optionalString(string(r.output))}, member{"warnings", optionalArray(r.warnings)}, member{"more", continues})
	r.output, r.warnings = nil, nil
	r.print(string(jsonObject(all...)) + "\n")
}

func (r *jsonReporter) Write(text []byte) (int, error) {
	const most = 1 << 20 // a goal may print for ever
	if r.output = append(r.output, text...); len(r.output) > most {
		r.emit("output", true)
	}
	return len(text), nil
}

func (r *jsonReporter) begin(query string, _ bool) {
	r.queries = append(r.queries, strings.TrimSpace(query))
}

func (r *jsonReporter) answer(a stdlib.Answer) {
	style := answerStyle(r.session(), a.Bindings)
	values, texts := make([]member, len(a.Bindings)), make([]member, len(a.Bindings))
	for i, b := range a.Bindings {
		values[i] = member{b.Name, jsonTerm(b.Value, style.Names)}
		texts[i] = member{b.Name, jsonString(style.Format(r.session().Shorten(b.Value)))}
	}
	r.emit("answer", a.More, member{"bindings", jsonObject(values...)}, member{"text", jsonObject(texts...)})
}

func (r *jsonReporter) exhausted(answers int) {
	if answers == 0 {
		r.emit("failure", false)
	} else {
		r.emit("end", false)
	}
}

func (r *jsonReporter) requested() {}
func (r *jsonReporter) abandoned() { r.emit("end", false) }

func (r *jsonReporter) fault(err error) {
	var details []member
	if e, ok := errors.AsType[*prolog.Error](err); ok {
		details = append(details, member{"term", jsonTerm(e.Term, variableNames([]stdlib.Binding{{Value: e.Term}}))})
	}
	if e, ok := errors.AsType[*tableau.LimitError](err); ok {
		details = append(details, member{"bounds", jsonTerm(lang.List(lang.Float(e.Bounds.Low), lang.Float(e.Bounds.High)), nil)})
	}
	if errors.Is(err, context.DeadlineExceeded) {
		details = append(details, member{"timeout", "true"})
	}
	var faults lang.Diagnostics
	for _, d := range diagnosticsOf(err) {
		if d.Severity == lang.Error {
			faults = append(faults, d)
		} else {
			r.notify(d)
		}
	}
	for i, d := range faults {
		r.emit("error", i < len(faults)-1, append(diagnosticMembers(d), details...)...)
	}
}

func (r *jsonReporter) notify(d lang.Diagnostic) {
	if d.Severity == lang.Warning && len(r.queries) > 0 {
		r.warnings = append(r.warnings, jsonObject(diagnosticMembers(d)...))
		return
	}
	r.tell(string(jsonObject(append([]member{{"type", jsonString(d.Severity.String())}}, diagnosticMembers(d)...)...)) + "\n")
}

func (r *jsonReporter) end() {
	if r.output != nil || r.warnings != nil {
		r.emit("output", false)
	}
	r.queries = nil
	r.flush()
}
