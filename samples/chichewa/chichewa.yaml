# morphc test chichewa.morph chichewa.yaml. The forms are model-labelled; ~ marks one that must be refused.
Tests:
  Subjects and tenses:
    gona+V+Prog+subj.class=1Sg: ndikugona
    fika+V+Past+subj.class=1: anafika
    fika+V+Fut+subj.class=1Pl: tidzafika
    fika+V+Prf+subj.class=1Sg: [ndafika, ~ndiafika]
    fika+V+Prf+subj.class=1: wafika
    fika+V+Prf+subj.class=2Pl: mwafika
    fika+V+Prf+subj.class=7: chafika
  Objects:
    menya+V+Past+obj.class=1Sg+subj.class=1: anandimenya
    phika+V+Past+obj.class=7+subj.class=1Pl: tinachiphika
    gona+V+Past+obj.class=1+subj.class=1Sg: []
  Extensions and harmony:
    phika+V+Appl+Past+obj.class=1Sg+subj.class=1: anandiphikira
    lemba+V+Appl+Past+obj.class=1+subj.class=1Sg: [ndinamulembera, ~ndinamulembira]
    gona+V+Caus+Past+obj.class=1+subj.class=1Sg: ndinamugonetsa
    menya+V+Pass+Past+subj.class=1: anamenyedwa
    konda+V+Recp+Prog+subj.class=1Pl: tikukondana
    gona+V+Recp+Prog+subj.class=1Pl: []
  Stacked extensions:
    manga+V+Caus+Recp+Past+subj.class=1Pl: tinamangitsana
    manga+V+Recp+Caus+Past+obj.class=1Pl+subj.class=1: anatimanganitsa
    menya+V+Recp+Caus+Past+obj.class=1Pl+subj.class=1: [anatimenyanitsa, ~anatimenyanetsa]
    lemba+V+Appl+Recp+Past+subj.class=1Pl: tinalemberana
    lemba+V+Caus+Appl+Past+subj.class=1: analembetsera
    manga+V+Recp+Pass+Past+subj.class=1Pl: []
