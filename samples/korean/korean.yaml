# morphc test korean.morph korean.yaml. The forms are model-labelled; ~ marks one that must be refused.
Tests:
  After a consonant:
    먹다+V+Intimate: [먹어, ~먹아]
    먹다+V+Polite: 먹어요
    먹다+V+Formal: 먹습니다
    먹다+V+And: 먹고
    먹다+V+If: 먹으면
    먹다+V+Past+Polite: 먹었어요
    먹다+V+Past+Formal: 먹었습니다
    받다+V+Polite: 받아요
    입다+V+Polite: [입어요, ~이워요]
    읽다+V+If: 읽으면
  After a vowel:
    오다+V+Intimate: 와
    오다+V+Polite: 와요
    오다+V+Formal: [옵니다, ~오습니다]
    오다+V+And: 오고
    오다+V+If: 오면
    오다+V+Past+Polite: 왔어요
    오다+V+Past+Formal: 왔습니다
    가다+V+Past+Polite: 갔어요
    배우다+V+Polite: 배워요
    마시다+V+Polite: 마셔요
    쓰다+V+Polite: 써요
  Stems that change:
    살다+V+Formal: [삽니다, ~살습니다]
    살다+V+If: 살면
    굽다+V+Polite: 구워요
    굽다+V+If: 구우면
    듣다+V+Polite: [들어요, ~듣어요]
    듣다+V+And: 듣고
    하다+V+Past+Formal: 했습니다
