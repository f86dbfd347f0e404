package lines

import "tornado/lang"

// A long prefix or base is copied into every name that uses it, so a small text could fill the memory.
const (
	maxNameBytes = 64 << 20
	nameRatio    = 50
)

// A Budget is the number of bytes that the expanded names of a text may still take.
type Budget int64

// NewBudget returns the budget of a whole text.
func NewBudget(text string) Budget { return maxNameBytes + nameRatio*Budget(len(text)) }

// Spend takes bytes from the budget, and fails if it has too few.
func (b *Budget) Spend(bytes int, at lang.Place) error {
	if *b -= Budget(bytes); *b < 0 {
		return Errorf(at, "the expanded names pass the limit of %d MiB plus %d times the size of the text", maxNameBytes>>20, nameRatio)
	}
	return nil
}
