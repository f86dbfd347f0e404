package main

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
)

// paperTables returns the experiments of Zese, Cota, Lamma, Bellodi and Riguzzi,
// "Probabilistic DL Reasoning with Pinpointing Formulas".
func (b *bench) paperTables() []*table {
	one := &table{name: "test1-boolean", peer: "TORNADO", clock: meanQuery}
	oneAll := &table{name: "test1-explanations", peer: "TRILL", clock: meanQuery}
	four := &table{name: "test4", peer: "TORNADO", clock: meanQuery}
	for _, kb := range paperKBs {
		one.rows = append(one.rows, b.cases(kb.name, authorsCases, kb.authors, tornado, 50, knownCase.holds))
		oneAll.rows = append(oneAll.rows, b.cases(kb.name, authorsCases, kb.authors, trill, 50, knownCase.explanations))
		four.rows = append(four.rows, b.cases(kb.name, realCases, kb.real, tornado, 50, knownCase.probability))
	}
	two := &table{name: "test2", peer: "TRILL", clock: meanQuery, generated: true}
	for _, n := range []int{1, 3, 5, 7} {
		two.rows = append(two.rows, b.explained("chains", chains, n, float64(n)))
	}
	three := &table{name: "test3", peer: "TRILL", clock: meanQuery, generated: true}
	five := &table{name: "test5", peer: "TORNADO", clock: meanQuery, generated: true}
	for n := 2; n <= 10; n += 2 {
		three.rows = append(three.rows, b.explained("diamonds", diamonds, n, math.Exp2(float64(n))))
		five.rows = append(five.rows, b.generated("diamonds", diamonds, n))
	}
	six := &table{name: "test6", peer: "TORNADO", clock: meanQuery}
	for _, n := range []int{3, 9, 12, 15} {
		six.rows = append(six.rows, b.riskFactors(n))
	}
	return []*table{one, oneAll, two, three, four, five, six}
}

// explained returns a row that lists all explanations in a certain knowledge base.
func (b *bench) explained(name string, generate generator, n int, want float64) *row {
	return &row{name: name, size: n, trials: func() (ours, peer *trial, err error) {
		d := b.draft()
		d.certain = true
		query, _ := generate(d, n)
		return b.both(fmt.Sprint(name, "-", n), trill, d.source(), explanations(query, want))
	}}
}

// findings are classes of BRCA that imply neither one another nor any of the risks,
// and are consistent with them all.
var findings = []string{
	"WomanWithAtypicalHyperplasia", "WomanWithBRCA1Mutation", "WomanWithBRCA2Mutation",
	"WomanWithCarcinomaInSitu", "WomanWithEarlyFirstChild", "WomanWithHighBreastDensity",
	"WomanWithHighLevelOfEstrogen", "WomanWithImmediateRelativesBRCAffected", "WomanWithMotherBRCAffected",
	"WomanWithPersonalBRCHistory", "WomanWithoutBreastfeeding", "WomanAbusingAlcohol",
	"WomanExposedToRadiationDuringYouth", "WomanLackingExercise", "OverweightWoman",
}

// risks are classes of BRCA, each with those among them that it includes.
var risks = [][]string{
	{"WomanUnderStronglyIncreasedBRCRisk"},
	{"WomanUnderIncreasedBRCRisk", "WomanUnderStronglyIncreasedBRCRisk"},
	{"WomanUnderShortTermBRCRisk"},
}

var annotation = regexp.MustCompile(`(?m)^annotationAssertion\(.*$`)

// riskFactors returns a row that adds to BRCA, made certain, n uncertain inclusions of a
// finding in a risk, and a patient who has each finding with probability 0.6.
func (b *bench) riskFactors(n int) *row {
	return &row{name: "BRCA", size: n, trials: func() (ours, peer *trial, err error) {
		base, err := os.ReadFile(b.input(realCases, "brca.pl"))
		if err != nil {
			return nil, nil, err
		}
		d := b.draft()
		chances := make([]float64, n)
		for i, finding := range d.random.Perm(len(findings))[:n] {
			chances[i] = d.add(0.6, "classAssertion('%s',patient)", findings[finding]) *
				d.add(d.between(0.05, 0.5), "subClassOf('%s','%s')", findings[finding], risks[i%len(risks)][0])
		}
		var qs []question
		for _, risk := range risks {
			qs = append(qs, probability("instanceOf('"+risk[0]+"',patient)", some(n, func(i int) float64 {
				if slices.Contains(risk, risks[i%len(risks)][0]) {
					return chances[i]
				}
				return 0
			})))
		}
		return b.both(fmt.Sprint("risks-", n), tornado, annotation.ReplaceAllString(string(base), "")+d.source(), qs...)
	}}
}
