package manchester

import (
	"context"

	"tornado/kb"
	"tornado/kb/internal/structure"
	"tornado/kb/internal/words"
	"tornado/lang"
)

// builtin returns what a simple name such as integer or Thing is short for, or "".
func builtin(word string) kb.IRI {
	switch word {
	case "integer", "decimal", "float", "string", "double", "int", "boolean", "dateTime":
		return kb.XSD + kb.IRI(word)
	case "Thing", "Nothing":
		return kb.OWL + kb.IRI(word)
	}
	return ""
}

// framedWords finds the entities with a frame of their own that are spelt like a built-in name or an operator.
// The specification forbids them, but Protégé writes a property called value just so.
func framedWords(ctx context.Context, text string) map[string]bool {
	framed := map[string]bool{}
	s := words.NewScanner(structure.NewDraft(ctx, text), text, lang.Place{})
	for previous, t := s.Next(), s.Next(); t.Kind != words.End; previous, t = t, s.Next() {
		if t.Kind != words.Word || previous.Kind != words.Word || !structure.IsDeclaration(frameOps[previous.Text]) {
			continue
		}
		if isOperator(t.Text) || builtin(t.Text) != "" && !previous.Is("Datatype:") {
			framed[t.Text] = true
		}
	}
	return framed
}

// freeNames turns each operator of the current frame into a name, if an entity is called so and no operator
// can stand there.
func (r *reader) freeNames() {
	for i := 1; i < len(r.tokens); i++ {
		t := &r.tokens[i]
		if t.Kind != words.Word || !isOperator(t.Text) || !r.framed()[t.Text] {
			continue
		}
		operates := endsOperand(&r.tokens[i-1])
		if t.Is("not") || t.Is("inverse") {
			operates = i+1 < len(r.tokens) && beginsOperand(&r.tokens[i+1])
		}
		if !operates {
			t.Kind, t.Text = words.IRI, r.Expand(t.Text, t.Place).Text
		}
	}
}

func beginsOperand(t *words.Token) bool {
	return classify(t) == nameToken || t.Is("(") || t.Is("{") || t.Is("not") || t.Is("inverse")
}

func endsOperand(t *words.Token) bool {
	class := classify(t)
	return class == nameToken || class == literalToken || t.Is(")") || t.Is("}") || t.Is("]") || t.Is("Self")
}
