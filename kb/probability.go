package kb

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func sameProbability(p, q float64) bool { return p == q }

func checkProbability(p float64) error {
	if !(p >= 0 && p <= 1) {
		return fmt.Errorf("the probability %v is outside [0,1]", p)
	}
	return nil
}

// parseProbability reads a decimal number, and names the usual other ways to write one.
func parseProbability(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if p, ok := parseDecimal(text); ok {
		mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
		if p == 0 && strings.ContainsAny(mantissa, "123456789") {
			return 0, fmt.Errorf("the probability %s is too small to tell from 0", abridge(text))
		}
		return max(p, 0), checkProbability(p) // max turns -0 into 0
	}
	pointed := strings.Replace(text, ",", ".", 1)
	if number, ok := strings.CutSuffix(pointed, "%"); ok {
		if p, ok := parseDecimal(strings.TrimSpace(number)); ok {
			return 0, fmt.Errorf("the probability %q has a per cent sign; write %.12g", text, p/100)
		}
	}
	if _, ok := parseDecimal(pointed); ok {
		return 0, fmt.Errorf("the probability %q has a decimal comma; write %s", text, pointed)
	}
	return 0, fmt.Errorf("the probability %q is not a number", abridge(text))
}

// parseDecimal is strconv.ParseFloat without NaN, infinities, hexadecimal and underscores.
func parseDecimal(text string) (float64, bool) {
	p, err := strconv.ParseFloat(text, 64)
	return p, err == nil && strings.Trim(text, "0123456789+-.eE") == ""
}

func formatProbability(p float64) string { return strconv.FormatFloat(p, 'f', -1, 64) }

func probabilityAnnotation(p float64) Expr {
	return Make(Annotation, Named(ProbabilityProperty), Typed(formatProbability(p), XSD+"decimal"))
}

func isProbability(annotation Expr) bool { return IsProbabilityProperty(annotation.Args[0].IRI()) }

func isWholeProbability(annotation Expr) bool {
	return isProbability(annotation) && annotation.Args[1].Datatype() == XSD+"integer"
}

// givesProbability returns a test for the annotations that say p.
func givesProbability(p float64) func(Expr) bool {
	return func(annotation Expr) bool {
		if !isProbability(annotation) {
			return false
		}
		q, err := parseProbability(annotation.Args[1].Text)
		return err == nil && p == q
	}
}

// sortEvidence validates the annotations of a and moves the probabilities among them to Probabilities.
// One that is itself annotated stays an annotation as well.
func (a *Axiom) sortEvidence() error {
	for _, p := range a.Probabilities {
		if err := checkProbability(p); err != nil {
			return err
		}
	}
	a.Probabilities = union(nil, a.Probabilities, sameProbability)
	var kept []Expr
	for i, annotation := range a.Annotations {
		if err := annotation.check(anAnnotation, a.Expr.Op, 1); err != nil {
			return err
		}
		if i > 0 && isWholeProbability(a.Annotations[i-1]) && isWholeProbability(annotation) { // to Turtle, 0,1 is two numbers
			whole, fraction := a.Annotations[i-1].Args[1].Text, annotation.Args[1].Text
			return fmt.Errorf("the probability %s,%s has a decimal comma; write %[1]s.%[2]s", abridge(whole), abridge(fraction))
		}
		if isProbability(annotation) {
			p, err := parseProbability(annotation.Args[1].Text)
			if err != nil {
				return err
			}
			a.Probabilities = union(a.Probabilities, []float64{p}, sameProbability)
			if len(annotation.Args) == 2 {
				continue
			}
		}
		kept = append(kept, annotation)
	}
	a.Annotations = union(nil, kept, Expr.Equal)
	return nil
}

// SetProbability replaces the evidence for an axiom. With none, the axiom is certain.
func (k *KB) SetProbability(id ID, evidence ...float64) error {
	a := k.Axiom(id)
	if a == nil {
		return fmt.Errorf("there is no axiom %d", id)
	}
	for _, p := range evidence {
		if err := checkProbability(p); err != nil {
			return err
		}
	}
	evidence = union(nil, slices.Clone(evidence), sameProbability)
	if slices.Equal(evidence, a.Probabilities) {
		return nil
	}
	// The new evidence goes to the source that states the axiom, so that loading that again replaces it
	// and does not add to it.
	claims := a.claims()
	for i := range claims {
		c := &claims[i]
		c.probabilities, c.annotations = nil, without(c.annotations, isProbability)
		if c.source == a.source {
			c.probabilities = evidence
		}
	}
	k.edit(func() { k.replace(id, a.withClaims(claims)) })
	return nil
}

// RemoveAnnotation takes an annotation or a probability from an axiom, and reports whether it had it.
func (k *KB) RemoveAnnotation(id ID, annotation Expr) bool {
	a := k.Axiom(id)
	if a == nil || annotation.check(anAnnotation, a.Expr.Op, 1) != nil {
		return false
	}
	claims, found := a.claims(), false
	matches := matchesAnnotation(annotation)
	for i := range claims {
		c := &claims[i]
		before := len(c.annotations) + len(c.probabilities)
		c.annotations = without(c.annotations, matches)
		c.probabilities = without(c.probabilities, func(p float64) bool { return matches(probabilityAnnotation(p)) })
		found = found || len(c.annotations)+len(c.probabilities) < before
	}
	if found {
		k.edit(func() { k.replace(id, a.withClaims(claims)) })
	}
	return found
}

// matchesAnnotation returns a test for the annotations with the property and value of the one given.
// Probabilities match by their number, however they are spelt.
func matchesAnnotation(annotation Expr) func(Expr) bool {
	if p, err := parseProbability(annotation.Args[1].Text); err == nil && isProbability(annotation) {
		return givesProbability(p)
	}
	return func(other Expr) bool {
		return other.Args[0].Equal(annotation.Args[0]) && other.Args[1].Equal(annotation.Args[1])
	}
}
