from morphc.runtime.guessing.tagset import exclusive_groups, inherent_tags


def noun(*genders):
    return [("N", gender, number) for gender in genders for number in ("Sg", "Pl")]


def test_tags_that_take_each_others_place_are_one_feature():
    groups = exclusive_groups(["N", "M", "F", "Sg", "Pl"], noun("M", "F"))
    assert sorted(map(sorted, groups)) == [["F", "M"], ["N"], ["Pl", "Sg"]]


def test_gender_is_the_lemmas_own_though_one_noun_has_two():
    nouns = [noun("M")] * 6 + [noun("F")] * 5 + [noun("M", "Neut")]
    assert inherent_tags(nouns) == {"N", "M", "F", "Neut"}


def test_a_few_nouns_with_one_number_do_not_make_it_inherent():
    nouns = [noun("M")] * 8 + [[("N", "M", "Pl")], [("N", "M", "Pl"), ("N", "M", "Pl", "Def")]]
    assert inherent_tags(nouns) == {"N", "M"}


def test_a_common_tag_that_is_constant_only_by_chance_is_not_inherent():
    affirmative = [("V", "Pos", "Prs"), ("V", "Pos", "Pst")]
    mixed = [("V", "Pos", "Prs"), ("V", "Neg", "Pst")]
    assert inherent_tags([affirmative] * 19 + [mixed]) == {"V"}
