% What the goals of TRILL's tests call.

run(Goal) :- once(Goal).

% A probability of 0.0 stands where TRILL fails.
run_fail(Goal) :- \+ (Goal, \+ arg(_, Goal, 0.0)).

close_to(X, Y) :- abs(X - Y) < 1.0e-9.

one_of(Set, Sets) :- member(Other, Sets), sort(Set, Sorted), sort(Other, Sorted).

same_expl(Sets, Others) :- normal(Sets, Normal), normal(Others, Normal).

test_formula(F, G) :- minimal(F, Sets), minimal(G, Sets).

normal(Sets, Normal) :- maplist(sort, Sets, Sorted), msort(Sorted, Normal).

minimal(Formula, Minimal) :-
    setof(Set, List^(way(Formula, List), sort(List, Set)), Sets),
    exclude(absorbed(Sets), Sets, Minimal).

absorbed(Sets, Set) :- member(Other, Sets), Other \== Set, ord_subset(Other, Set).

way(*(Parts), Axioms) :- !, maplist(way, Parts, Lists), append(Lists, Axioms).
way(+(Parts), Axioms) :- !, member(Part, Parts), way(Part, Axioms).
way(Axiom, [Axiom]).
