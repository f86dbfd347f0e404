% Each chunk is read by itself. A line with a mistake ends in ### and the column and message expected.
subClassOf(cat,pet)  ### 20: missing full stop; end each clause with one
subClassOf(dog,pet).
subClassOf(a b).  ### 14: expected a comma or `)` before `b`; put a name with spaces in single quotes
subClassOf(a,b.  ### 15: expected `)` before the full stop; `subClassOf(` is still open
subClassOf(a,b)).  ### 16: unexpected `)`; there is no bracket for it to close
subClassOf(a,).  ### 14: expected a term before `)`; is there a comma too many?
equivalentClasses([a,b).  ### 23: expected `]` before `)`; `[` is still open
listing().  ### 9: expected an argument before `)`; a name without arguments takes no brackets
last(clause)  ### 13: missing full stop; end each clause with one
---
class(‘Cat’).  ### 7: curly quote ‘; use the straight quote '
label(“Cat”).  ### 7: curly quote “; use the straight quote "
class('Cat’).  ### 7: this quote is never closed; a curly quote does not close it: use a straight one
class('Dog').
class('Bird).  ### 7: this quote is never closed; end the text with ', and write '' for one inside it
class(a b).  ### 9: expected a comma or `)` before `b`; put a name with spaces in single quotes
---
0,6 :: subClassOf(cat,pet).  ### 2: decimal comma in a probability; write 0.6
60% :: subClassOf(cat,pet).  ### 3: a per cent sign starts a comment; write a probability as a fraction of 1, such as 0.6 for 60%
p(literal(60%)).  ### 13: a per cent sign starts a comment; write a probability as a fraction of 1, such as 0.6 for 60%
.6 :: subClassOf(cat,pet).  ### 1: a number starts with a digit; write 0.6
p(1, % a comment
  2% another
).
x(1e999).  ### 3: this number is too large for a float
---
SubClassOf(cat,pet).  ### 1: `SubClassOf` is a variable, and cannot take arguments; start the name with a small letter, or put it in single quotes
subClassOf (cat,pet).  ### 12: expected an operator or a full stop before `(`; remove the space between `subClassOf` and its bracket
class(http://example.org/a).  ### 11: expected a comma or `)` before `://`; write an IRI in single quotes, without < and >
class(<http://example.org/a>).  ### 8: expected a comma or `)` before `http`; write an IRI in single quotes, without < and >
class(a).class(b).  ### 9: a full stop must be followed by a space or a new line
class(3d).  ### 8: expected a comma or `)` before `d`; put a name that holds "3d" in single quotes
file('C:\data').  ### 9: unknown escape \d; write \\ for a backslash
x(a – b).  ### 5: unexpected character U+2013 '–'; use the plain hyphen -
---
a = b = c.  ### 7: `=` cannot follow `=` here; add brackets to show which applies first
X is 1 + .  ### 10: expected a term after `+`
p :- a = , b.  ### 10: expected a term after `=`
p :- a
     b.  ### 6: expected an operator or a full stop before `b`; is a comma missing at the end of the line before?
.  ### 1: expected a term before the full stop
/* open  ### 1: this comment is never closed; end it with */
