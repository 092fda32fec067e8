## Друкований звіт

report-author = Виконавець
report-date = Дата
report-signature = Підпис
report-approved = Затверджено (прізвище, підпис)
report-page = Сторінка
report-page-of = з
report-before-after = До виконання плану → після виконання.
field-before_saidi_min = SAIDI до виконання плану
    .unit = хв на рік
field-before_saifi = SAIFI до виконання плану
    .unit = на рік
field-before_ens_kwh = ENS до виконання плану
    .unit = кВт·год на рік
report-to-install = Що встановити і скільки це коштує
report-layout-changes = Зміни у варіанті «{ $layout }»
report-what = Що
report-how-many = Кількість
report-where = Де
report-total = Разом
report-unused = { $header } (не враховано)
heading-details = Докладні результати
heading-other-figures = Інші показники
heading-notes = Примітки
heading-long-tables = Довгі таблиці
report-author-help = Ім’я буде на першій сторінці звіту разом із сьогоднішньою датою.

## Посібник

guide = Посібник
guide-help = Покроково: від журналу вимкнень і фідера до плану та звіту. Відкривається без мережі.
