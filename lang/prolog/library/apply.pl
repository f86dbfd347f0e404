% Goals applied to lists, and lambdas to write them with.
%
%   ?- maplist([X,Y]>>(Y is X*X), [1,2,3], Squares).
%   ?- foldl(plus, [1,2,3], 0, Sum).

maplist(G, As) :- maplist_(As, G).
maplist(G, As, Bs) :- maplist_(As, Bs, G).
maplist(G, As, Bs, Cs) :- maplist_(As, Bs, Cs, G).
maplist(G, As, Bs, Cs, Ds) :- maplist_(As, Bs, Cs, Ds, G).
maplist_([], _).
maplist_([A|As], G) :- call(G, A), maplist_(As, G).
maplist_([], [], _).
maplist_([A|As], [B|Bs], G) :- call(G, A, B), maplist_(As, Bs, G).
maplist_([], [], [], _).
maplist_([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), maplist_(As, Bs, Cs, G).
maplist_([], [], [], [], _).
maplist_([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), maplist_(As, Bs, Cs, Ds, G).

foldl(G, As, V0, V) :- foldl_(As, G, V0, V).
foldl(G, As, Bs, V0, V) :- foldl_(As, Bs, G, V0, V).
foldl_([], _, V, V).
foldl_([A|As], G, V0, V) :- call(G, A, V0, V1), foldl_(As, G, V1, V).
foldl_([], [], _, V, V).
foldl_([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), foldl_(As, Bs, G, V1, V).

include(G, Xs, Yes) :- partition_(Xs, G, Yes, _).
exclude(G, Xs, No) :- partition_(Xs, G, _, No).
partition(G, Xs, Yes, No) :- partition_(Xs, G, Yes, No).
partition_([], _, [], []).
partition_([X|Xs], G, Yes, No) :-
    ( call(G, X) -> Yes = [X|Ys], No = Ns ; Yes = Ys, No = [X|Ns] ),
    partition_(Xs, G, Ys, Ns).

convlist(G, Xs, Ys) :- convlist_(Xs, G, Ys).
convlist_([], _, []).
convlist_([X|Xs], G, Ys) :- ( call(G, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ), convlist_(Xs, G, Rest).

predsort(G, Xs, Sorted) :-
    length(Xs, N),
    (   N < 2 -> Sorted = Xs
    ;   Half is N // 2, length(Front, Half), append(Front, Back, Xs),
        predsort(G, Front, As), predsort(G, Back, Bs), merge_(As, Bs, G, Sorted)
    ).
merge_([], Bs, _, Bs) :- !.
merge_(As, [], _, As) :- !.
merge_([A|As], [B|Bs], G, Merged) :-
    call(G, Order, A, B), !,
    (   Order = (<) -> Merged = [A|Rest], merge_(As, [B|Bs], G, Rest)
    ;   Order = (>) -> Merged = [B|Rest], merge_([A|As], Bs, G, Rest)
    ;   Order = (=), merge_([A|As], Bs, G, Merged)
    ).

% Parameters>>Body is copied before each call. In Shared/Parameters>>Body, Shared is not.

'>>'(Ps, Body) :- lambda_(Ps, Body, []).
'>>'(Ps, Body, A) :- lambda_(Ps, Body, [A]).
'>>'(Ps, Body, A, B) :- lambda_(Ps, Body, [A,B]).
'>>'(Ps, Body, A, B, C) :- lambda_(Ps, Body, [A,B,C]).
'>>'(Ps, Body, A, B, C, D) :- lambda_(Ps, Body, [A,B,C,D]).
'>>'(Ps, Body, A, B, C, D, E) :- lambda_(Ps, Body, [A,B,C,D,E]).
lambda_(Ps, Body, Args) :-
    ( nonvar(Ps), Ps = Shared/Own -> true ; Own = Ps, Shared = [] ),
    copy_term(Shared-Own-Body, Shared-Parameters-Goal),
    pass_(Parameters, Args, Extra),
    apply(Goal, Extra).
pass_([P|Ps], [A|As], Extra) :- !, P = A, pass_(Ps, As, Extra).
pass_(Ps, Extra, Extra) :- must_be(list, Ps).
