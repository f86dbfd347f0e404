package prolog

import (
	"fmt"
	"slices"
	"strings"

	"tornado/lang"
)

// An Error is a term that was thrown.
type Error struct {
	Term  lang.Term
	Cause error // says the same to people; may be nil
}

// Error gives the words of the cause, or else puts the term into words.
func (e *Error) Error() string {
	if e.Cause != nil {
		return e.Cause.Error()
	}
	return describe(e.Term)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// A Halt is the error with which halt/0 and halt/1 end a query. No program can catch it.
type Halt struct {
	Code  int
	Plain bool // it was halt/0, which leaves the code to the host
}

func (h *Halt) Error() string { return fmt.Sprintf("halt(%d)", h.Code) }

func isoError(formal lang.Atom, args ...lang.Term) *Error {
	return &Error{Term: lang.NewCompound("error", apply(formal, args), lang.NewVar(""))}
}

// saying gives an ISO error better words than its term has.
func (e *Error) saying(format string, args ...any) *Error {
	e.Cause = fmt.Errorf(format, args...)
	return e
}

func instantiationError() *Error { return isoError("instantiation_error") }

// typeError is an instantiation error if the culprit is a variable.
func typeError(wanted lang.Atom, culprit lang.Term) *Error {
	if isVar(lang.Deref(culprit)) {
		return instantiationError()
	}
	return isoError("type_error", wanted, culprit)
}

func domainError(wanted lang.Atom, culprit lang.Term) *Error {
	if isVar(lang.Deref(culprit)) {
		return instantiationError()
	}
	return isoError("domain_error", wanted, culprit)
}

func permissionError(action, kind lang.Atom, culprit lang.Term) *Error {
	return isoError("permission_error", action, kind, culprit)
}

func evaluationError(what lang.Atom) *Error { return isoError("evaluation_error", what) }

func resourceError(resource lang.Atom, format string, args ...any) *Error {
	return isoError("resource_error", resource).saying(format, args...)
}

// unknown handles a call to a predicate that nothing defines.
func (m *Machine) unknown(id Indicator) bool {
	if m.flags["unknown"] == lang.Atom("fail") {
		return false
	}
	if m.Unknown != nil {
		if err := m.Unknown(id.Name, id.Arity); err != nil {
			throw(err)
		}
	}
	e := isoError("existence_error", lang.Atom("procedure"), id.term())
	e.Cause = unknownPredicate{id, m.Predicates}
	panic(thrown{e})
}

// An unknownPredicate works out its suggestions only if it is shown, since that reads the whole library.
type unknownPredicate struct {
	Indicator
	known func() []Indicator
}

func (u unknownPredicate) Error() string {
	byName := map[string][]string{}
	var names []string
	for _, id := range u.known() {
		name := string(id.Name)
		byName[name], names = append(byName[name], id.String()), append(names, name)
	}
	message := "unknown predicate " + u.String()
	if others := byName[string(u.Name)]; others != nil {
		return message + "; there is " + strings.Join(others, ", ")
	}
	var near []string
	for _, name := range lang.Suggest(string(u.Name), slices.Values(names)) {
		if same := (Indicator{lang.Atom(name), u.Arity}).String(); slices.Contains(byName[name], same) {
			near = append(near, same)
		} else {
			near = append(near, byName[name][0])
		}
	}
	return strings.TrimSuffix(message+"; "+lang.Perhaps(near), "; ")
}
