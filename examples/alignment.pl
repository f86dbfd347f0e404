/* Debugging an alignment between two ontologies of conferences.

Each ontology is sound, and a matcher has linked them with confidences. Together
the links leave some classes with no possible member.

    ?- hierarchy.
    owl:Thing
      document = text (equal with 0.9)
        paper = article (equal with 0.85)
      person = human (equal with 0.95)
        author = writer (equal with 0.8)
        reviewer  [0.95]

    Unsatisfiable:
      review  [0.5225]  (a root cause)
      metaReview  [0.5225]  (because of review)
    true.
    ?- once(best_repair(unsat(a:review), Removed, P)).
    Removed = [subClassOf(review,reviewer)],
    P = 0.45.
*/

kb_prefix(a, 'http://example.org/conference#').
kb_prefix(b, 'http://example.org/meeting#').

subClassOf(a:paper, a:document).
subClassOf(a:review, a:document).
subClassOf(a:metaReview, a:review).
subClassOf(a:author, a:person).
disjointClasses([a:document, a:person]).

subClassOf(b:article, b:text).
subClassOf(b:reviewer, b:human).
subClassOf(b:writer, b:human).

% The alignment. One link rests on spelling alone.
0.95 :: equivalentClasses([a:person, b:human]).
0.9 :: equivalentClasses([a:document, b:text]).
0.85 :: equivalentClasses([a:paper, b:article]).
0.8 :: equivalentClasses([a:author, b:writer]).
0.55 :: subClassOf(a:review, b:reviewer).
