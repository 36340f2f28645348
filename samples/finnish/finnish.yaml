# morphc test finnish.morph finnish.yaml. The forms are model-labelled; ~ marks one that must be refused.
Tests:
  Harmony:
    talo+N+Sg+Ine: [talossa, ~talossä]
    kylä+N+Sg+Ine: [kylässä, ~kylässa]
    tuoli+N+Sg+Ade: tuolilla
    työ+N+Sg+Ela: työstä
    leipä+N+Sg+Ess: leipänä
  Gradation:
    kukka+N+Sg+Gen: [kukan, ~kukkan, ~kuan]
    kukka+N+Sg+Ess: kukkana
    pankki+N+Sg+Ine: pankissa
    tyttö+N+Sg+All: tytölle
    jalka+N+Pl+Nom: jalat
    leipä+N+Sg+Tra: leiväksi
    pöytä+N+Sg+Ade: pöydällä
    ranta+N+Sg+Abl: [rannalta, ~randalta]
    kenkä+N+Pl+Nom: kengät
    silta+N+Sg+Ade: sillalla
    matka+N+Sg+Gen: matkan
  Partitive and illative:
    talo+N+Sg+Par: [taloa, ~talota]
    maa+N+Sg+Par: maata
    työ+N+Sg+Par: työtä
    talo+N+Sg+Ill: taloon
    pöytä+N+Sg+Ill: pöytään
    maa+N+Sg+Ill: maahan
    työ+N+Sg+Ill: työhön
  Stem allomorphs:
    käsi+N+Sg+Nom: [käsi, ~käte]
    käsi+N+Sg+Gen: [käden, ~käsin]
    käsi+N+Sg+Ill: käteen
    käsi+N+Sg+Par: kättä
    nainen+N+Pl+Nom: naiset
    nainen+N+Sg+Ela: naisesta
    nainen+N+Sg+Par: naista
