## A layout's name, from what it holds

holds-recloser = { $count ->
        [one] { $count } реклоузер
        [few] { $count } реклоузери
       *[other] { $count } реклоузерів
    }
holds-breaker = { $count ->
        [one] { $count } вимикач
        [few] { $count } вимикачі
       *[other] { $count } вимикачів
    }
holds-remote = { $count ->
        [one] { $count } телекерований роз’єднувач
        [few] { $count } телекеровані роз’єднувачі
       *[other] { $count } телекерованих роз’єднувачів
    }
holds-switch = { $count ->
        [one] { $count } роз’єднувач
        [few] { $count } роз’єднувачі
       *[other] { $count } роз’єднувачів
    }
holds-fuse = { $count ->
        [one] { $count } запобіжник
        [few] { $count } запобіжники
       *[other] { $count } запобіжників
    }
holds-automatic = { $count ->
        [1] АВР
        [one] { $count } пункт АВР
        [few] { $count } пункти АВР
       *[other] { $count } пунктів АВР
    }
holds-remote_tie = { $count ->
        [1] телекерований резерв
        [one] { $count } телекерований резерв
        [few] { $count } телекеровані резерви
       *[other] { $count } телекерованих резервів
    }
holds-manual = { $count ->
        [1] ручний резерв
        [one] { $count } ручний резерв
        [few] { $count } ручні резерви
       *[other] { $count } ручних резервів
    }
holds-indicator = { $count ->
        [one] { $count } індикатор
        [few] { $count } індикатори
       *[other] { $count } індикаторів
    }
holds-rebuild = { $count ->
        [one] { $count } реконструйована ділянка
        [few] { $count } реконструйовані ділянки
       *[other] { $count } реконструйованих ділянок
    }
holds-none = прибрано: { $count }

## The comparison of layouts

field-added_reclosers = Нові реклоузери
field-added_devices = Інші нові апарати
field-added_ties = Нові чи модернізовані зв’язки
field-added_indicators = Нові індикатори
field-added_cost = Вартість за вашими цінами
    .help = Порожньо, якщо для чогось немає ціни. Будівництво нового резервного зв’язку враховано,
        лише якщо в його рядку є ціна.
    .money = { $currency }
field-placeholder_cost = Вартість за умовними цінами
    .help = Власні ціни задайте в налаштуваннях. Будівництво нового резервного зв’язку враховано,
        лише якщо в його рядку є ціна.
    .unit = грн

## Names for what is drawn

draw-source = ПС
draw-node-letter = П
draw-line-letter = Л
draw-tie-word = резерв

## The controls on the diagram

draw-start = Накреслити першу ділянку
draw-start-help = Або накресліть фідер тут, ділянка за ділянкою, від джерела живлення.
draw-controls = Дії з вибраним елементом
draw-close = Закрити панель дій
draw-target = Куди додавати:
draw-to-trial = У новий варіант
draw-to-layout = У цей варіант
draw-to-built = У наявну мережу
draw-continue = Продовжити
draw-branch = Відгалуження
draw-split = Поділити
draw-feeder = Новий фідер
draw-delete = { $count ->
        [0] Видалити ділянку
        [one] Видалити разом із { $count } ділянкою за нею
       *[other] Видалити разом із { $count } ділянками за нею
    }
draw-delete-help = Разом з усім, що за нею, в усіх варіантах (Delete)
draw-deleted = { $count ->
        [0] Видалено ділянку «{ $name }» з її навантаженнями й резервними зв’язками.
        [one] Видалено ділянку «{ $name }» і ще { $count } ділянку за нею з їхніми навантаженнями й
            резервними зв’язками.
        [few] Видалено ділянку «{ $name }» і ще { $count } ділянки за нею з їхніми навантаженнями й
            резервними зв’язками.
       *[other] Видалено ділянку «{ $name }» і ще { $count } ділянок за нею з їхніми навантаженнями
            й резервними зв’язками.
    } Щоб усе повернути, скасуйте дію (Ctrl+Z).
draw-line = Редагувати лінію
draw-title = Ділянка { $name }
draw-share = Її пошкодження дають { $share }% SAIDI цього фідера (без відмов трансформаторів).
draw-whose-figures = Показано фідер «{ $name }». Показники вгорі та зміни SAIDI стосуються всієї
    мережі.
draw-extend = Продовжити лінію звідси
draw-rename = Назви…
draw-back = Назад
draw-section-name = Ділянка
draw-supply-node = Початок
draw-far-node = Кінець
draw-remove-tie = Прибрати зв’язок
draw-keys = Клавіші: R — реклоузер, F — запобіжник, S — роз’єднувач, I — індикатор, T — резервний
    зв’язок, C — продовжити, B — відгалуження, D — поділити, N — новий фідер, F2 — назви, Delete —
    видалити, Enter — сюди, Esc — назад.
draw-tie-help = Клацніть другий кінець на схемі або введіть назву вузла чи сусіднього фідера.
draw-tie-inside = Резервний зв’язок буде приєднано до вузла «{ $name }».
draw-tie-outside = Вузла «{ $name }» тут немає, тож це буде сусідній фідер поза проєктом.
draw-tie-leads-outside = Веде до сусіднього фідера поза проєктом або до джерела живлення.
draw-change = { $before } → { $after } хв, { $share }
draw-no-change = без змін, { $saidi } хв
draw-effect = SAIDI { $change }
draw-gain = Порівняно з базовим: SAIDI { $change }
draw-saving = З реклоузером тут: SAIDI { $change }
draw-needs-customers = Щоб отримати SAIDI, введіть кількість споживачів на ділянці.

## Why an edit was not made

draw-gone = Елемента «{ $name }» уже немає в таблицях.
draw-mend-first = У таблицях є помилка. Виправте її або скасуйте дію, а тоді кресліть далі.
draw-would-break = Нічого не змінено, бо в таблицях виникла б помилка. Внесіть цю зміну в самих
    таблицях.
draw-name-taken = Введіть назву, якої ще немає.
draw-tie-to-itself = Кінці резервного зв’язку мають бути різними.
draw-sum = Це число — сума кількох рядків. Змініть його в таблицях.
draw-not-number = Значення «{ $text }» не прийнято. Введіть число, не менше за 0.
draw-not-whole = Значення «{ $text }» не прийнято. Введіть ціле число, не менше за 0.
