package kb

import (
	"context"
	"errors"
	"fmt"
	"testing"
)

// A countdown is a context that ends after it has been looked at some number of times.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	if c.looks--; c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppedLoadChangesNothing(t *testing.T) {
	d := &Document{}
	for i := range 3000 {
		d.Axioms = append(d.Axioms, Axiom{Expr: Make(SubClassOf, Named(IRI(fmt.Sprint("c", i))), Named("d"))})
	}
	k := from(t, "0.5 :: subClassOf(c1, d).")
	before, looks := listing(k), 0
	for ; ; looks++ {
		_, err := k.LoadContext(&countdown{context.Background(), looks}, "big", d)
		if err == nil {
			break
		}
		if !errors.Is(err, context.Canceled) || listing(k) != before || k.Counts().Logical != 1 {
			t.Fatalf("stopped at look %d: error %v, %d axioms", looks, err, k.Counts().Logical)
		}
	}
	if looks < 6 || k.Counts().Logical != 3000 {
		t.Errorf("%d looks at the context, %d axioms", looks, k.Counts().Logical)
	}
}
