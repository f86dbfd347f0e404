package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// A draft is a knowledge base being generated.
type draft struct {
	random  *rand.Rand
	clauses []string // an axiom, with its annotation if it has one
	certain bool     // leave the probabilities out
}

func (b *bench) draft() *draft { return &draft{random: rand.New(rand.NewPCG(b.seed, 0))} }

// add adds an axiom with probability p, and returns p.
func (d *draft) add(p float64, format string, args ...any) float64 {
	axiom := fmt.Sprintf(format, args...)
	clause := axiom + ".\n"
	if p < 1 && !d.certain {
		clause += "annotationAssertion('disponte:probability'," + axiom + ",literal('" + strconv.FormatFloat(p, 'f', -1, 64) + "')).\n"
	}
	d.clauses = append(d.clauses, clause)
	return p
}

// rare returns a probability so small that n such events together stay unlikely.
// With its complement, it keeps the answers away from 0 and 1 at any size, where a
// wrong one would pass for right.
func (d *draft) rare(n float64) float64 { return d.between(0.1/n, 0.9/n) }

func (d *draft) sure(n float64) float64 { return d.between(1-0.9/n, 1-0.1/n) }

func (d *draft) fair() float64 { return d.between(0.5, 0.9) }

func (d *draft) between(lo, hi float64) float64 {
	return math.Round(1e9*(lo+(hi-lo)*d.random.Float64())) / 1e9
}

// source returns the axioms in a random order.
func (d *draft) source() string {
	d.random.Shuffle(len(d.clauses), func(i, j int) { d.clauses[i], d.clauses[j] = d.clauses[j], d.clauses[i] })
	return strings.Join(d.clauses, "")
}

// all and some return the probability that all, or some, of n independent events happen.
func all(n int, event func(i int) float64) float64 {
	p := 1.0
	for i := range n {
		p *= event(i)
	}
	return p
}

func some(n int, event func(i int) float64) float64 {
	return 1 - all(n, func(i int) float64 { return 1 - event(i) })
}

// A generator drafts a knowledge base of size n, and returns a query and its probability.
type generator func(d *draft, n int) (query string, p float64)

// diamonds has two ways through each of n steps, so 2ⁿ explanations.
func diamonds(d *draft, n int) (string, float64) {
	size := float64(n)
	return fmt.Sprintf("sub_class(step0,step%d)", n), all(n, func(i int) float64 {
		return d.add(d.sure(size), "subClassOf(step%d,intersectionOf([way%[1]d_0,way%[1]d_1]))", i) *
			some(2, func(w int) float64 { return d.add(d.sure(math.Sqrt(size)), "subClassOf(way%d_%d,step%d)", i, w, i+1) })
	})
}

// chains has n separate chains of n inclusions between two classes.
func chains(d *draft, n int) (string, float64) {
	d.add(1, "classAssertion(source,x)")
	return "instanceOf(sink,x)", some(n, func(chain int) float64 {
		from := "source"
		return all(n, func(i int) float64 {
			p, sub := d.sure(float64(n)), from
			if i == 0 {
				p = d.rare(float64(n))
			}
			if from = fmt.Sprintf("link%d_%d", chain, i); i == n-1 {
				from = "sink"
			}
			return d.add(p, "subClassOf(%s,%s)", sub, from)
		})
	})
}

// pets gives one person n animals, any of which may be a cat.
func pets(d *draft, n int) (string, float64) {
	d.add(1, "subClassOf(someValuesFrom(hasAnimal,pet),natureLover)")
	return "instanceOf(natureLover,kevin)", d.add(d.fair(), "subClassOf(cat,pet)") * some(n, func(i int) float64 {
		return d.add(d.fair(), "propertyAssertion(hasAnimal,kevin,animal%d)", i) *
			d.add(d.rare(float64(n)), "classAssertion(cat,animal%d)", i)
	})
}

// casesSplit has n separate proofs, each by two cases.
func casesSplit(d *draft, n int) (string, float64) {
	d.add(1, "subClassOf(someValuesFrom(holds,valid),admitted)")
	d.add(1, "subClassOf(intersectionOf([ticket,stamped]),valid)")
	d.add(1, "subClassOf(intersectionOf([pass,signed]),valid)")
	return "instanceOf(admitted,guest)", some(n, func(i int) float64 {
		return d.add(1, "propertyAssertion(holds,guest,paper%d)", i) *
			d.add(d.rare(float64(n)), "classAssertion(unionOf([ticket,pass]),paper%d)", i) *
			d.add(d.fair(), "classAssertion(stamped,paper%d)", i) *
			d.add(d.fair(), "classAssertion(signed,paper%d)", i)
	})
}

// idleChoices hides the one disjunction that matters among n that do not.
func idleChoices(d *draft, n int) (string, float64) {
	for i := range n {
		d.add(d.fair(), "subClassOf(device,unionOf([on%d,off%[1]d]))", i)
		d.add(d.fair(), "disjointClasses([on%d,off%[1]d])", i)
	}
	return "sub_class(device,powered)", d.add(d.fair(), "subClassOf(device,unionOf([model0,model1]))") *
		d.add(d.fair(), "subClassOf(someValuesFrom(uses,supply),powered)") *
		all(2, func(i int) float64 {
			return d.add(d.fair(), "subClassOf(model%d,someValuesFrom(uses,cell%[1]d))", i) * d.add(d.fair(), "subClassOf(cell%d,supply)", i)
		})
}

// orDiamonds has one explanation: n proofs by cases, each inside the last.
func orDiamonds(d *draft, n int) (string, float64) {
	size := float64(3 * n)
	return fmt.Sprintf("sub_class(step0,step%d)", n), all(n, func(i int) float64 {
		return d.add(d.sure(size), "subClassOf(step%d,unionOf([way%[1]d_0,way%[1]d_1]))", i) *
			all(2, func(w int) float64 { return d.add(d.sure(size), "subClassOf(way%d_%d,step%d)", i, w, i+1) })
	})
}

// existsDiamonds has a tree model with 2ⁿ leaves.
func existsDiamonds(d *draft, n int) (string, float64) {
	d.add(1, "subClassOf(step%d,leadsHome)", n)
	for w := range 2 {
		d.add(1, "subClassOf(someValuesFrom(turn%d,leadsHome),leadsHome)", w)
	}
	return "sub_class(step0,leadsHome)", all(n, func(i int) float64 {
		return some(2, func(w int) float64 {
			return d.add(d.sure(math.Sqrt(float64(n))), "subClassOf(step%d,someValuesFrom(turn%d,step%d))", i, w, i+1)
		})
	})
}

// network joins each of n hubs to the next by two detours, and returns the probability
// that the first is connected to the last. The format makes a link of two names.
func network(d *draft, n int, format string) float64 {
	size := 3 * math.Sqrt(float64(n))
	return all(n, func(i int) float64 {
		return some(2, func(w int) float64 {
			via := fmt.Sprintf("via%d_%d", i, w)
			return d.add(d.sure(size), format, fmt.Sprint("hub", i), via) * d.add(d.sure(size), format, via, fmt.Sprint("hub", i+1))
		})
	})
}

func routes(d *draft, n int) (string, float64) {
	d.add(1, "transitiveProperty(reaches)")
	return fmt.Sprintf("property_value(reaches,hub0,hub%d)", n), network(d, n, "propertyAssertion(reaches,%s,%s)")
}

func aliases(d *draft, n int) (string, float64) {
	d.add(1, "classAssertion(flagged,hub0)")
	return fmt.Sprintf("instanceOf(flagged,hub%d)", n), network(d, n, "sameIndividual([%s,%s])")
}

// contacts asks whether any of n people who may be ill has met any of n who may be frail.
// That is #P-hard, and the answer here is a sum over the 2ⁿ sets of ill people.
func contacts(d *draft, n int) (string, float64) {
	d.add(1, "subClassOf(someValuesFrom(houses,intersectionOf([ill,someValuesFrom(met,frail)])),exposed)")
	ill, frail, met := make([]float64, n), make([]float64, n), make([]float64, n*n)
	for i := range n {
		d.add(1, "propertyAssertion(houses,town,visitor%d)", i)
		ill[i] = d.add(d.fair(), "classAssertion(ill,visitor%d)", i)
		frail[i] = d.add(d.fair(), "classAssertion(frail,host%d)", i)
		for j := range n {
			met[i*n+j] = d.add(d.rare(float64(n*n)), "propertyAssertion(met,visitor%d,host%d)", i, j)
		}
	}
	p := 0.0
	for set := range 1 << n {
		in := func(i int) float64 { return float64(set >> i & 1) }
		p += all(n, func(i int) float64 { return in(i)*ill[i] + (1-in(i))*(1-ill[i]) }) *
			some(n, func(j int) float64 { return frail[j] * some(n, func(i int) float64 { return in(i) * met[i*n+j] }) })
	}
	return "instanceOf(exposed,town)", p
}
