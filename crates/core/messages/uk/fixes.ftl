## Кнопки, що виправляють вихідні дані

fix-open = Зробити ділянку «{ $line }» резервним зв’язком
fix-close = Замкнути ділянку «{ $line }»
fix-tie-to-neighbour = Це зв’язок із сусіднім фідером
fix-source = Зробити вузол «{ $node }» джерелом
fix-fixed-repair = Прийняти фіксований час ремонту
fix-make-types = Створити таблицю типів ліній
fix-example-damage = Заповнити прикладом: Біллінтон та ін., 1989, у доларах 1987 року
fix-accept-limits = Прийняти за пропускну здатність
fix-use-as = Читати як «{ $field }»
fix-use-column = Читати стовпець «{ $header }» як «{ $field }»
fix-ignore = Не враховувати стовпець «{ $header }»
fix-ignore-it = Не враховувати цей стовпець
fix-unit = Одиниця виміру: { $unit }
fix-decimal-point = Десяткова крапка
fix-decimal-comma = Десяткова кома
fix-day-first = Спочатку день
fix-month-first = Спочатку місяць
fix-respell = Замінити на «{ $name }»
fix-remove = Прибрати «{ $name }»
fix-skip-rows = Пропустити { $count } { $count ->
        [one] рядок
        [few] рядки
       *[other] рядків
    }
fix-skip-bad-rows = Пропустити рядки з помилками
fix-set = Задати в полі «{ $field }» значення { $value }
fix-set-too = { $earlier }, а в полі «{ $field }» — { $value }
fix-quoted = «{ $name }»
fix-unset = Очистити поле «{ $field }»
fix-other-measures-untried = Розглянути й ці заходи
fix-unknown-highlight = Виділити перший перетин
fix-empty-cells = { $count ->
        [1] Очистити клітинку
        [one] Очистити { $count } клітинку
        [few] Очистити { $count } клітинки
       *[other] Очистити { $count } клітинок
    }
fix-empty-rows = { $count ->
        [1] Видалити рядок
        [one] Видалити { $count } рядок
        [few] Видалити { $count } рядки
       *[other] Видалити { $count } рядків
    }
fix-enter = Заповнити поле «{ $field }»…
fix-fill-table = Заповнити таблицю «{ $table }»…
fix-fill-column = Заповнити стовпець «{ $field }»…
example-damage-column = джерело даних

## Пропущені рядки

settings-bad_rows = Рядки з помилками
field-skip_bad_rows = Пропускати рядки з помилками
    .help = Рядки з помилками не враховуються в розрахунку. Вони залишаються в таблиці, а їхню кількість зазначено у звіті.
field-skipped_rows = Пропущено рядків
bad-rows = { $count ->
        [1] Один рядок містить помилку. Виправте його або розрахуйте без нього
        [one] { $count } рядок містить помилки. Виправте ці рядки або розрахуйте без них
        [few] { $count } рядки містять помилки. Виправте їх або розрахуйте без них
       *[other] { $count } рядків містять помилки. Виправте їх або розрахуйте без них
    } (--skip-bad-rows).
skipped-row = Пропущено: { $why }
skipped-rows = Пропущено { $count } { $count ->
        [one] рядок
        [few] рядки
       *[other] рядків
    } з помилками; ці дані в результаті не враховано.
skipped-in-vain = Пропущено { $count } { $count ->
        [one] рядок
        [few] рядки
       *[other] рядків
    } з помилками. Якщо без цих даних розрахунок неможливий, виправте їх.
no-good-rows = Помилки є в кожному рядку, тож без таких рядків не залишається нічого. Перевірте, як прочитано стовпці,
    або виправте рядки.
