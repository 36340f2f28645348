# morphc test nahuatl.morph nahuatl.yaml. The forms are model-labelled; ~ marks one that must be refused.
Tests:
  Nouns:
    naca+N+Abs: [nacatl, ~nacatli]
    tlaxcal+N+Abs: tlaxcalli
    oquich+N+Abs: oquichtli
  Subjects:
    cochi+V+Pres+1+Sg: nicochi
    cochi+V+Pres+3+Pl: cochih
    cochi+V+Pres+2+Pl: ancochih
    cochi+V+Fut+1+Pl: [ticochizqueh, ~ticochizh]
    ēhua+V+Pres+1+Sg: [nēhua, ~niēhua]
    ēhua+V+Pres+2+Pl: amēhuah
  Objects:
    itta+V+Pres+obj.pers=2+1+Sg+obj.num=Sg: nimitzitta
    itta+V+Pres+obj.pers=3+1+Sg+obj.num=Sg: [niquitta, ~nicitta]
    chīhua+V+Pres+obj.pers=3+1+Sg+obj.num=Sg: nicchīhua
    chīhua+V+Pres+obj.pers=3+3+Sg+obj.num=Sg: quichīhua
    chīhua+V+Pres+obj.pers=3+2+Pl+obj.num=Sg: anquichīhuah
    tēmoa+V+Fut+obj.pers=3+1+Sg+obj.num=Sg: [nictēmōz, ~nictēmoaz]
  Incorporation:
    naca+N#cua+V+Pres+1+Sg: [ninacacua, ~nicnacacua]
    naca+N#cua+V+Fut+3+Pl: nacacuāzqueh
    xōchi+N#tēmoa+V+Pres+1+Sg: nixōchitēmoa
    tlaxcal+N#chīhua+V+Pres+1+Pl: titlaxcalchīhuah
    āma+N#chīhua+V+Pres+1+Sg: nāmachīhua
    naca+N#cochi+V+Pres+1+Sg: []
