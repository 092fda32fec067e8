## Однолінійні схеми

# Підказка, що несе також умовне позначення та написи.
annotated = { $detail }

sign-source = Джерело
sign-load = Навантаження
sign-busbar = Збірні шини
sign-breaker = Вимикач увімкнений
sign-open-breaker = Вимикач вимкнений
sign-disconnector = Роз’єднувач увімкнений
sign-open-disconnector = Роз’єднувач вимкнений
sign-transformer = Трансформатор
sign-element = Лінія або інший елемент
sign-open-element = Вимкнений елемент
sign-one-way = Лише в один бік
sign-crossing = Перехрещення без з’єднання
sign-closed = { $name } (замкнено)
sign-open = { $name } (розімкнено)

## Підстанція

chart-scheme = Схема: внесок елементів у втрату живлення вузла «{ $target }»
chart-scheme-hours = Схема: внесок елементів у тривалість перерв живлення вузла «{ $target }»
legend-over = понад { $value }
legend-less = менше
hover-part = { $name }: причина { $share } відмов
hover-part-hours = { $name }: { $share } тривалості перерв
note-group = потрібно { $needed } з { $units }
note-open = вимкнено
scheme-not-drawn = Схему показано, лише якщо вузлів не більше ніж { $nodes }, а елементів — не
    більше ніж { $elements }.

## Мережа з елементів

chart-network = Розрахункова схема мережі
chart-network-series = Розрахункова схема: усе з’єднано послідовно, бо в таблиці не задано вузлів
legend-has-standby = Є резервний шлях
legend-no-standby = Резервного шляху немає
legend-rebuilt = Підлягає заміні
legend-not-rebuilt = Без змін
hover-has-standby = { $name }: якщо відмовить лише цей елемент, усі споживачі збережуть зв’язок із
    джерелом
hover-no-standby = { $name }: відмова самого лише цього елемента знеструмлює споживача
note-capacity = до { $kw } кВт
note-new-capacity = далі { $kw } кВт
note-peak = макс. { $kw } кВт
note-no-standby = без резерву
note-rebuilt = заміна: { $year }-й рік

## Граф станів

chart-graph = Граф станів
chart-graph-components = Граф станів: знаком × позначено елементи, що відмовили
note-all-working = усе справне
note-failed = × { $name }
rates-on-arrows = Числа на стрілках — інтенсивності переходів, 1/рік.
rates-on-hover = На екрані інтенсивність переходу видно, якщо навести вказівник на стрілку біля
    вістря.
note-rates = { $name }: відмова → { $failure }, відновлення ← { $repair } на рік
hover-state = Стан { $state }; імовірність { $probability }
hover-transition = { $from } → { $to }: { $rate } на рік
