"""The course's answers, worked out apart from the engine.

Each is a question's step and its answer; and for some, a slip and words that it must be met with.
"""

ANSWERS = {
    "first-chart": [
        ("2-3?", "V", "N", "No rule gives N here"),
        ("1-3?", "-"),
        ("2-4?", "VP"),
        ("0-4?", "S"),
    ],
    "first-chart-exercise": [("0-2?", "-"), ("2-4?", "NP"), ("1-4?", "VP"), ("0-4?", "S")],
    "baaba": [
        ("2-4?", "S C", "S", "missed the rule C → A B"),
        ("2-5?", "B"),
        ("0-4?", "three", "two", "Count the gaps"),
        ("1-5?", "S A C"),
    ],
    "baaba-exercise": [
        ("1-3?", "S A", "S", "missed the rule A → B A"),
        ("0-3?", "B"),
        ("1-4?", "S C"),
        ("0-4?", "B"),
    ],
    "counting-trees": [
        ("2-4?", "VP 2"),
        ("1-4?", "S 2"),
        ("0-4?", "6", "5", "do not add"),
        ("0-4??", "S 4", "S 1", "each way as one tree"),
    ],
    "counting-trees-exercise": [
        ("0-3?", "S 2"),
        ("0-4?", "S 2+1+2"),
        ("0-5?", "S 14", "S 18", "multiply"),
    ],
    "why-normal-form": [
        ("stage1?", "PP → T NP; T → 'on'", "PP → NP", "loses the word"),
        ("stage2?", "VP -> V X; X -> NP PP", "VP -> V NP; VP -> PP", "language must stay"),
        ("stage3?", "VP → put | sleep", "VP -> V", "it is a unit rule"),
    ],
    "why-normal-form-exercise": [
        ("stage1?", "S -> X B; X -> A S", "S -> X B", "no rule says"),
        ("stage2?", "S -> 'c'"),
    ],
    "people-can-fish": [
        ("1-3?", "VP 0.4", "VP 0.415", "keep only the best"),
        ("0-3?", "No, never"),
        ("0-3??", "S 0.16"),
    ],
    "people-can-fish-exercise": [
        ("2-4?", "NP 0.2", "NP 0.4", "left out the weight"),
        ("1-4?", "VP 0.2"),
        ("0-4?", "S 0.08"),
    ],
    "inside-probability": [("1-3?", "VP 0.415", "VP 0.4", "add them all up"), ("0-3?", "S 0.166")],
    "inside-probability-exercise": [("0-2?", "S 0.03"), ("0-3?", "S 0.006", "S 0.003", "missed")],
    "outside-scores": [
        ("o2-5?", "NP 0.7*0.4", "NP 0.01296", "These are the inside scores"),
        ("o3-5?", "They are added"),
        ("o1-3?", "VP 0.3*0.4*0.18"),
    ],
    "outside-scores-exercise": [
        ("o1-3?", "VP 0.4"),
        ("o2-3?", "Noun 0.5*0.4*0.1, Verb 0.5*0.4*1"),
        ("o0-1?", "Noun 0.415"),
    ],
    "a-chain-matters": [
        ("2-3?", "N 0.5, Nom 0.5, NP 0.3", "N 0.5, Nom 0.5", "missed the unary rule NP → Nom"),
        ("0-3?", "S 0.21"),
        ("o2-3?", "NP 0.7, Nom 0.7*0.6, N 0.42", "NP 0.7, Nom 0.42", "Nom → N"),
    ],
    "a-chain-matters-exercise": [
        ("0-1?", "N 1, NP 1"),
        ("1-2?", "V 0.5, VP 0.5, S 0.1"),
        ("0-2?", "S 0.4"),
    ],
    "flagged-attachment": [
        ("2-5?", "NP 0.00648", "NP 0.01296", "left out the flag"),
        ("1-5?", "VP 0.006804"),
    ],
    "flagged-attachment-exercise": [("0-2?", "X 1"), ("1-3?", "X 0.5"), ("0-3?", "S 0.4")],
    "from-a-treebank": [
        ("side2?", "1/6", "0.5", "not equally likely"),
        ("test1?", "1", "6/7", "That is the precision"),
    ],
    "from-a-treebank-exercise": [("side1?", "1/11"), ("side2?", "0.25"), ("test1?", "6/7")],
}
