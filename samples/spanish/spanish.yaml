# morphc test spanish.morph spanish.yaml. The forms are model-labelled; ~ marks one that must be refused.
Tests:
  The three classes:
    hablar+V+Pres+1+Sg: hablo
    hablar+V+Pres+2+Sg: hablas
    hablar+V+Pres+3+Sg: habla
    hablar+V+Pres+1+Pl: hablamos
    hablar+V+Pres+2+Pl: habláis
    hablar+V+Pres+3+Pl: hablan
    comer+V+Subj+1+Sg: coma
    comer+V+Subj+2+Sg: comas
    comer+V+Subj+3+Sg: coma
    comer+V+Subj+1+Pl: comamos
    comer+V+Subj+2+Pl: comáis
    comer+V+Subj+3+Pl: coman
    vivir+V+Pret+1+Sg: viví
    vivir+V+Pret+2+Sg: viviste
    vivir+V+Pret+3+Sg: vivió
    vivir+V+Pret+1+Pl: vivimos
    vivir+V+Pret+2+Pl: vivisteis
    vivir+V+Pret+3+Pl: vivieron
    vivir+V+Pres+1+Pl: vivimos
    comer+V+Pres+2+Pl: coméis
  A broken vowel, a respelt consonant, and both:
    pensar+V+Pres+1+Sg: [pienso, ~penso]
    pensar+V+Pres+1+Pl: [pensamos, ~piensamos]
    volver+V+Subj+3+Pl: vuelvan
    volver+V+Subj+1+Pl: volvamos
    buscar+V+Pret+1+Sg: [busqué, ~buscé]
    empezar+V+Subj+1+Sg: empiece
    empezar+V+Subj+2+Sg: empieces
    empezar+V+Subj+3+Sg: empiece
    empezar+V+Subj+1+Pl: empecemos
    empezar+V+Subj+2+Pl: empecéis
    empezar+V+Subj+3+Pl: empiecen
    empezar+V+Pret+1+Sg: empecé
    empezar+V+Pres+1+Sg: empiezo
  A listed stem:
    salir+V+Pres+1+Sg: [salgo, ~salo]
    salir+V+Pres+2+Sg: sales
    salir+V+Subj+1+Pl: salgamos
  Suppletion and gaps:
    ser+V+Pres+1+Sg: soy
    ser+V+Pres+2+Sg: eres
    ser+V+Pres+3+Sg: es
    ser+V+Pres+1+Pl: somos
    ser+V+Pres+2+Pl: sois
    ser+V+Pres+3+Pl: son
    ser+V+Pret+2+Pl: fuisteis
    ser+V+Subj+1+Pl: seamos
    soler+V+Pres+1+Sg: suelo
    soler+V+Pret+1+Sg: []
  Clitics:
    comer+V+Inf+obj.pers=3+obj.num=Sg+obj.gender=Masc: comerlo
    buscar+V+Inf+obj.pers=1+obj.num=Pl: buscarnos
