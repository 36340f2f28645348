# morphc test russian.morph russian.yaml. The forms are model-labelled; ~ marks one that must be refused.
Tests:
  A masculine:
    стол+N+Masc+Inan+Nom+Sg: стол
    стол+N+Masc+Inan+Acc+Sg: стол
    стол+N+Masc+Inan+Gen+Sg: стола
    стол+N+Masc+Inan+Dat+Sg: столу
    стол+N+Masc+Inan+Ins+Sg: столом
    стол+N+Masc+Inan+Loc+Sg: столе
    стол+N+Masc+Inan+Nom+Pl: столы
    стол+N+Masc+Inan+Acc+Pl: столы
    стол+N+Masc+Inan+Gen+Pl: столов
    стол+N+Masc+Inan+Dat+Pl: столам
    стол+N+Masc+Inan+Ins+Pl: столами
    стол+N+Masc+Inan+Loc+Pl: столах
  A feminine after a velar:
    книга+N+Fem+Inan+Nom+Sg: книга
    книга+N+Fem+Inan+Acc+Sg: книгу
    книга+N+Fem+Inan+Gen+Sg: [книги, ~книгы]
    книга+N+Fem+Inan+Dat+Sg: книге
    книга+N+Fem+Inan+Ins+Sg: книгой
    книга+N+Fem+Inan+Loc+Sg: книге
    книга+N+Fem+Inan+Nom+Pl: книги
    книга+N+Fem+Inan+Acc+Pl: книги
    книга+N+Fem+Inan+Gen+Pl: книг
    книга+N+Fem+Inan+Dat+Pl: книгам
    книга+N+Fem+Inan+Ins+Pl: книгами
    книга+N+Fem+Inan+Loc+Pl: книгах
  A feminine in the soft sign:
    тетрадь+N+Fem+Inan+Nom+Sg: тетрадь
    тетрадь+N+Fem+Inan+Acc+Sg: тетрадь
    тетрадь+N+Fem+Inan+Gen+Sg: тетради
    тетрадь+N+Fem+Inan+Dat+Sg: тетради
    тетрадь+N+Fem+Inan+Ins+Sg: тетрадью
    тетрадь+N+Fem+Inan+Loc+Sg: тетради
    тетрадь+N+Fem+Inan+Nom+Pl: тетради
    тетрадь+N+Fem+Inan+Acc+Pl: тетради
    тетрадь+N+Fem+Inan+Gen+Pl: тетрадей
    тетрадь+N+Fem+Inan+Dat+Pl: тетрадям
    тетрадь+N+Fem+Inan+Ins+Pl: тетрадями
    тетрадь+N+Fem+Inan+Loc+Pl: тетрадях
  The accusative follows animacy:
    студент+N+Masc+Anim+Acc+Sg: студента
    студент+N+Masc+Anim+Acc+Pl: студентов
    женщина+N+Fem+Anim+Acc+Sg: женщину
    женщина+N+Fem+Anim+Acc+Pl: женщин
    лань+N+Fem+Anim+Acc+Sg: лань
    лань+N+Fem+Anim+Acc+Pl: ланей
    слово+N+Neut+Inan+Acc+Pl: слова
  Fleeting vowels:
    рот+N+Masc+Inan+Acc+Sg: рот
    рот+N+Masc+Inan+Gen+Sg: [рта, ~рота]
    лев+N+Masc+Anim+Nom+Sg: лев
    лев+N+Masc+Anim+Acc+Sg: льва
    окно+N+Neut+Inan+Gen+Pl: [окон, ~окн]
  Suppletion and gaps:
    человек+N+Masc+Anim+Nom+Pl: [люди, ~человеки]
    человек+N+Masc+Anim+Acc+Pl: людей
    человек+N+Masc+Anim+Acc+Sg: человека
    мечта+N+Fem+Inan+Gen+Pl: []
    молоко+N+Neut+Inan+Nom+Pl: []
