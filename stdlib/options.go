package stdlib

import (
	"fmt"
	"math"
	"slices"
	"time"

	"tornado/lang"
	"tornado/stdlib/internal/report"
)

// searchOptions are the options of instanceOf/4 and its kin.
type searchOptions struct {
	list     bool           // the answer is a list of explanations
	most     int            // its greatest length, or 0 for all
	time     *time.Duration // for the search
	ofQuery  []lang.Term    // to unify with the probability that some explanation returned holds
	ofEach   []lang.Term    // to unify with the probability of each
	keepABox bool
}

var searchOptionNames = []string{"assert_abox/1", "compute_prob/2", "max_expl/1", "return_prob/1", "time_limit/1"}

func (s *Session) searchOptions(list lang.Term) (o searchOptions, err error) {
	err = s.eachOption(list, searchOptionNames, func(name lang.Atom, args []lang.Term) (err error) {
		switch value := args[0]; name {
		case "max_expl":
			if o.list, o.most = true, 0; value != lang.Atom("all") {
				o.most, err = s.integer(value, 1, "a positive integer or all in max_expl")
			}
		case "time_limit":
			o.time = new(time.Duration)
			*o.time, err = s.seconds(value)
		case "return_prob":
			o.list, o.ofQuery = true, append(o.ofQuery, value)
		case "compute_prob":
			switch value {
			case lang.Atom("query"):
				o.list, o.ofQuery = true, append(o.ofQuery, args[1])
			case lang.Atom("expl"):
				o.ofEach = append(o.ofEach, args[1])
			default:
				err = s.badArgument("compute_prob", value, "query or expl")
			}
		case "assert_abox":
			if o.keepABox = value == lang.Atom("true"); !o.keepABox && value != lang.Atom("false") {
				err = s.badArgument("boolean", value, "true or false")
			}
		}
		return err
	})
	return o, err
}

// eachOption visits a list of options, each of which must be among the known ones, given as Name/Arity.
func (s *Session) eachOption(list lang.Term, known []string, visit func(name lang.Atom, args []lang.Term) error) error {
	options, err := s.list(list, "a list of options")
	if err != nil {
		return err
	}
	for _, option := range options {
		if _, err := s.oneAmong("option", option, known); err != nil {
			return err
		}
		name, args, _ := lang.Callable(option)
		if err := visit(name, args); err != nil {
			return err
		}
	}
	return nil
}

// oneAmong returns the Name/Arity of a term, which must be one of those known.
func (s *Session) oneAmong(domain lang.Atom, t lang.Term, known []string) (string, error) {
	name, args, _ := lang.Callable(t)
	indicator := fmt.Sprintf("%s/%d", string(name), len(args))
	if slices.Contains(known, indicator) {
		return indicator, nil
	}
	hint := suggestion(indicator, known)
	if hint == "" {
		hint = "; the choices are " + report.Join(known)
	}
	return "", isoError(fmt.Errorf("unknown %s %s%s", domain, s.show(t), hint), "domain_error", domain, t)
}

func (s *Session) list(t lang.Term, wanted string) ([]lang.Term, error) {
	items, ok := lang.Slice(t)
	if !ok {
		return nil, s.badArgument("list", t, wanted)
	}
	return items, nil
}

func (s *Session) text(t lang.Term, wanted string) (string, error) {
	text, ok := lang.Text(t)
	if !ok {
		return "", s.badArgument("text", t, wanted)
	}
	return text, nil
}

func (s *Session) integer(t lang.Term, least int, wanted string) (int, error) {
	n, ok := t.(lang.Int)
	if !ok || n < lang.Int(least) {
		return 0, s.badArgument("integer", t, wanted)
	}
	return int(min(n, math.MaxInt)), nil
}

// number reads a number from 0 to most.
func (s *Session) number(t lang.Term, most float64, wanted string) (float64, error) {
	x := math.NaN()
	switch n := t.(type) {
	case lang.Int:
		x = float64(n)
	case lang.Float:
		x = float64(n)
	}
	if !(x >= 0 && x <= most) {
		return 0, s.badArgument("number", t, wanted)
	}
	return x, nil
}

func (s *Session) seconds(t lang.Term) (time.Duration, error) {
	const century = 100 * 365 * 24 * 3600 // longer would overflow
	x, err := s.number(t, math.Inf(1), "a number of seconds")
	return time.Duration(min(x, century) * float64(time.Second)), err
}
