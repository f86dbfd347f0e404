package tableau_test

import (
	"context"
	"fmt"
	"log"

	"tornado/kb"
	"tornado/tableau"
)

func Example() {
	cat, pet, tom := kb.Named("cat"), kb.Named("pet"), kb.Named("tom")
	k := kb.New()
	for _, axiom := range []kb.Axiom{
		{Expr: kb.Make(kb.ClassAssertion, cat, tom), Probabilities: []float64{0.3}},
		{Expr: kb.Make(kb.SubClassOf, cat, pet), Probabilities: []float64{0.6}},
	} {
		if _, err := k.Add(axiom); err != nil {
			log.Fatal(err)
		}
	}

	ctx, r, q := context.Background(), tableau.New(k), kb.Make(kb.ClassAssertion, pet, tom)
	chance, err := r.Probability(ctx, q)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", chance.P)

	explanation, _, err := r.Explanations(q).Next(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, id := range explanation.Axioms {
		fmt.Println(k.Axiom(id).Expr)
	}
	// Output:
	// 0.18
	// classAssertion(cat,tom)
	// subClassOf(cat,pet)
}
