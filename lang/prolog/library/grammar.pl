% Grammar rules.
%
%   greeting --> [hello], name.
%   ?- phrase(greeting, [hello, world]).

phrase(Body, Xs) :- phrase(Body, Xs, []).
phrase(Body, Xs, Rest) :- must_be(callable, Body), grammar_body_(Body, S0, S, Goal), S0 = Xs, S = Rest, call(Goal).

dcg_translate_rule((Head, Back --> Body), (H :- B, Push)) :- !,
    nonterminal_(Head, S0, S, H), grammar_body_(Body, S0, S1, B), grammar_body_(Back, S, S1, Push).
dcg_translate_rule((Head --> Body), (H :- B)) :- nonterminal_(Head, S0, S, H), grammar_body_(Body, S0, S, B).

grammar_body_(X, S0, S, phrase(X, S0, S)) :- var(X), !.
grammar_body_((X, Y), S0, S, (A, B)) :- !, grammar_body_(X, S0, S1, A), grammar_body_(Y, S1, S, B).
grammar_body_((X -> Y), S0, S, (A -> B)) :- !, grammar_body_(X, S0, S1, A), grammar_body_(Y, S1, S, B).
grammar_body_((X ; Y), S0, S, (A ; B)) :- !, grammar_body_(X, S0, S, A), grammar_body_(Y, S0, S, B).
grammar_body_((X | Y), S0, S, Goal) :- !, grammar_body_((X ; Y), S0, S, Goal).
grammar_body_(\+ X, S0, S, (\+ A, S0 = S)) :- !, grammar_body_(X, S0, _, A).
grammar_body_({Goal}, S0, S, (Goal, S0 = S)) :- !.
grammar_body_(!, S0, S, (!, S0 = S)) :- !.
grammar_body_(Xs, S0, S, S0 = All) :- is_list(Xs), !, append(Xs, S, All).
grammar_body_(X, S0, S, Goal) :- string(X), !, string_codes(X, Codes), grammar_body_(Codes, S0, S, Goal).
grammar_body_(X, S0, S, Goal) :- nonterminal_(X, S0, S, Goal).

nonterminal_(X, S0, S, Goal) :- must_be(callable, X), X =.. Parts, append(Parts, [S0,S], All), Goal =.. All.
