package stdlib_test

import (
	"context"
	"fmt"
	"log"

	"tornado/stdlib"
)

func Example() {
	ctx := context.Background()
	s := stdlib.New(stdlib.Options{})
	if err := s.Load(ctx, "../examples/pets.pl"); err != nil {
		log.Fatal(err)
	}
	p, err := s.Probability(ctx, "instanceOf(natureLover, kevin)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f\n", p)
	// Output: 0.348
}

func ExampleSession_Explanations() {
	ctx := context.Background()
	s := stdlib.New(stdlib.Options{})
	for _, axiom := range []string{"0.3 :: classAssertion(cat, tom)", "subClassOf(cat, pet)"} {
		if err := s.Add(ctx, axiom); err != nil {
			log.Fatal(err)
		}
	}
	for axioms, err := range s.Explanations(ctx, "instanceOf(pet, tom)") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(axioms)
	}
	// Output: [classAssertion(cat,tom) subClassOf(cat,pet)]
}

func ExampleSession_Query() {
	ctx := context.Background()
	s := stdlib.New(stdlib.Options{})
	for answer, err := range s.Query(ctx, "consult(library(examples/pets)), prob_instanceOf(cat, Who, P)") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(answer.Bindings)
	}
	// Output:
	// [{Who fluffy} {P 0.4}]
	// [{Who tom} {P 0.3}]
}
