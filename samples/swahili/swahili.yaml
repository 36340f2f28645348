# morphc test swahili.morph swahili.yaml. The forms are model-labelled; ~ marks one that must be refused.
Tests:
  Subjects:
    fika+V+Pres+subj.class=1Sg: ninafika
    fika+V+Past+subj.class=2Sg: ulifika
    fika+V+Fut+subj.class=1Pl: tutafika
    fika+V+Past+subj.class=1: alifika
    fika+V+Past+subj.class=2: walifika
    fika+V+Past+subj.class=7: kilifika
    fika+V+Fut+subj.class=10: zitafika
  Objects:
    penda+V+Pres+obj.class=2Sg+subj.class=1Sg: ninakupenda
    penda+V+Pres+obj.class=1+subj.class=1: [anampenda, ~anaapenda]
    ona+V+Past+obj.class=1+subj.class=1Pl: tulimwona
    ona+V+Past+obj.class=8+subj.class=2: waliviona
    fika+V+Past+obj.class=7+subj.class=1: []
  Stems of one syllable:
    la+V+Pres+subj.class=1: [anakula, ~anala]
    la+V+Past+obj.class=7+subj.class=1: [alikila, ~alikikula]
    ja+V+Fut+subj.class=2: watakuja
