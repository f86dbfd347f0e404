// Package kb holds a probabilistic OWL 2 knowledge base: its axioms, their probabilities, and the names they use.
// It knows nothing of reasoning. Package owlfile, below it, reads and saves the OWL syntaxes.
//
// # Vocabulary
//
// An [Expr] is an axiom or a part of one, exactly as it was written. An [Axiom] adds its place, its annotations
// and its evidence: the distinct probabilities given for it, which count as independent. A source is a file, or
// what is typed; a claim is what one source says about one axiom; a note is a claim that annotates an axiom without
// stating it. A [Document] is what a reader makes of one text. An entity is a name that axioms declare or use,
// and its [Kind] follows from those alone. Thea is the Prolog syntax for axioms that TRILL uses.
//
// # Map
//
//	expr, op, signature, vocabulary   expressions, and one table of what each constructor takes
//	equal, validate                   equality with operand lists as sets; well-formedness
//	kb, axiom, probability, history   the store, evidence, transactions and undo
//	document, source, note            loading and unloading
//	entity, usage, infer, summary     kinds of names by declaration and use; counts and expressivity
//	prefix, name, nameindex           from what is typed to an IRI, and back
//	term, thea, constructor           Thea terms out and in; near misses
//	query, scope                      Thea terms that ask, and Thea terms that state
package kb
