import { task } from './tasks';

/** Model-written without sight of the inference's code. */
export const thirdTasks = [
  task(
    'meeting recordings',
    { 'GMT20250312-140502_Recording_1920x1080.mp4': 'Meeting 2025-03-12.mp4' },
    { 'GMT20241105-083011_Recording_1280x720.mp4': 'Meeting 2024-11-05.mp4', 'chat.txt': null },
  ),
  task(
    'drop thumbnail sizes',
    { 'kitchen-300x200.jpg': 'kitchen.jpg' },
    { 'front-door-1024x768.jpg': 'front-door.jpg', 'hall-2.jpg': null },
  ),
  task(
    'copy of',
    { 'Copy of Rota.xlsx': 'Rota.xlsx' },
    { 'Copy of Letter to parents 2.docx': 'Letter to parents 2.docx', 'Rota old.xlsx': null },
  ),
  task(
    'papers by year',
    { 'Okoye_2019_Soil carbon in wetlands.pdf': '2019 Okoye - Soil carbon in wetlands.pdf' },
    {
      'Lindqvist_2021_Peat.pdf': '2021 Lindqvist - Peat.pdf',
      'van Dam_2008_Reed beds, a review.pdf': '2008 van Dam - Reed beds, a review.pdf',
      'reading list.pdf': null,
    },
  ),
  task(
    'rotated logs',
    { 'access.log.3': 'access-3.log', 'error.log.12': 'error-12.log' },
    { 'mail.log.1': 'mail-1.log', 'access.log': null },
  ),
  task(
    'subtitle languages',
    { 'Night Ferry.eng.srt': 'Night Ferry.en.srt' },
    { 'The English Coast.eng.srt': 'The English Coast.en.srt', 'Night Ferry.mkv': null },
  ),
  task(
    'bracketed counters to padded ones',
    { 'Wedding (7).jpg': 'Wedding_007.jpg' },
    { 'Wedding (42).jpg': 'Wedding_042.jpg', 'Wedding (118).jpg': 'Wedding_118.jpg', 'Guests.txt': null },
  ),
  task(
    'release group in front',
    { '[Kumo] Paper Sky - 04 [1080p].mkv': 'Paper Sky E04.mkv' },
    {
      '[Kumo] Paper Sky - 11 [1080p].mkv': 'Paper Sky E11.mkv',
      '[Kumo] Paper Sky - 12 [720p].mkv': 'Paper Sky E12.mkv',
      'fonts.zip': null,
    },
  ),
  task(
    'blog slugs',
    { 'Why We Moved to Postgres.md': 'why-we-moved-to-postgres.md' },
    { 'Hello World.md': 'hello-world.md', 'Ten Tips for 2025.md': 'ten-tips-for-2025.md' },
  ),
  task(
    'drop post dates',
    { '2022-09-14-release-notes.md': 'release-notes.md' },
    { '2023-01-02-a-year-in-10-charts.md': 'a-year-in-10-charts.md', 'about.md': null },
  ),
  task('python tests', { 'test_login.py': 'login_test.py' }, { 'test_user_profile.py': 'user_profile_test.py', 'conftest.py': null }),
  task(
    'month written out',
    { 'Payslip 28 February 2025.pdf': '2025-02-28 Payslip.pdf' },
    { 'Payslip 31 October 2024.pdf': '2024-10-31 Payslip.pdf', 'Contract.pdf': null },
  ),
  task(
    'month number to name',
    { 'report_2024_03.xlsx': 'Report March 2024.xlsx' },
    { 'report_2023_12.xlsx': 'Report December 2023.xlsx', 'template.xlsx': null },
  ),
  task(
    'artist folders',
    { 'Mira Vale - Open Water.mp3': 'Mira Vale/Open Water.mp3' },
    { 'Oak - Late in the Day.mp3': 'Oak/Late in the Day.mp3', 'playlist.m3u': null },
  ),
  task(
    'year and month folders',
    { 'VID_20230714_181200.mp4': '2023/07/VID_20230714_181200.mp4' },
    { 'VID_20211203_090015.mp4': '2021/12/VID_20211203_090015.mp4', 'edit.mp4': null },
  ),
  task(
    'microscope wells',
    { 'plate2_B07_s3_w1.tif': 'B07_site3_ch1.tif', 'plate2_H12_s1_w2.tif': 'H12_site1_ch2.tif' },
    { 'plate2_A01_s4_w3.tif': 'A01_site4_ch3.tif', 'plate2_layout.csv': null },
  ),
  task(
    'export ids',
    { 'Team Wiki 8f3a1c0d9b7e4f62a5d0c1e2b3a49f87.md': 'Team Wiki.md', 'Roadmap 0b1c2d3e4f5a6b7c8d9e0f1a2b3c4d5e.md': 'Roadmap.md' },
    { 'Q3 Hiring Plan d41d8cd98f00b204e9800998ecf8427e.md': 'Q3 Hiring Plan.md', 'Read me.md': null },
  ),
  task(
    'drawing revisions',
    { 'A-101 Rev C Ground Floor.dwg': 'A-101 Ground Floor (C).dwg' },
    { 'S-220 Rev A Roof Beams East.dwg': 'S-220 Roof Beams East (A).dwg', 'title block.dwg': null },
  ),
  task(
    'shouting to title case',
    { 'FIRE SAFETY PLAN.pdf': 'Fire Safety Plan.pdf' },
    { 'MENU.pdf': 'Menu.pdf', 'STAFF HANDBOOK.pdf': 'Staff Handbook.pdf' },
  ),
  task(
    'kebab to pascal',
    { 'date-picker.vue': 'DatePicker.vue' },
    { 'side-nav-item.vue': 'SideNavItem.vue', 'modal.vue': 'Modal.vue', 'main.js': null },
  ),
  task(
    'icon names',
    { 'ic_arrow_back_24px.svg': 'arrow-back.svg', 'ic_home_24px.svg': 'home.svg' },
    { 'ic_add_a_photo_24px.svg': 'add-a-photo.svg', 'logo.svg': null },
  ),
  task(
    'odd pages',
    { 'front_1.png': 'page_1.png', 'front_2.png': 'page_3.png', 'front_3.png': 'page_5.png' },
    { 'front_4.png': 'page_7.png', 'back_1.png': null },
  ),
  task(
    'ampersands',
    { 'Salt & Pepper.txt': 'Salt and Pepper.txt' },
    { 'Fish & Chips & Peas.txt': 'Fish and Chips and Peas.txt', 'Soup.txt': null },
  ),
  task(
    'keep the order number',
    { 'Order confirmation #48213 from Pine Supplies.eml': '48213.eml', 'Order confirmation #977 from Ace.eml': '977.eml' },
    { 'Order confirmation #10442 from B2 Tools Ltd.eml': '10442.eml', 'Newsletter 12.eml': null },
  ),
  task(
    'given name first',
    { 'Haddad, Noor - CV.pdf': 'Noor Haddad - CV.pdf' },
    { 'Smith-Jones, Eve - Cover letter.pdf': 'Eve Smith-Jones - Cover letter.pdf', 'Shortlist.pdf': null },
  ),
  task(
    'version to the end',
    { 'v2.1_manual.pdf': 'manual_v2.1.pdf' },
    { 'v10.0_quick start.pdf': 'quick start_v10.0.pdf', 'licence.pdf': null },
  ),
  task(
    'times with colons',
    { 'backup 2025-01-09T23:15:00.sql': 'backup 2025-01-09T23-15-00.sql' },
    { 'backup 2024-12-31T04:00:59.sql': 'backup 2024-12-31T04-00-59.sql', 'schema.sql': null },
  ),
  task('doubled extension', { 'passport.pdf.pdf': 'passport.pdf' }, { 'gas bill 3.pdf.pdf': 'gas bill 3.pdf', 'lease.pdf': null }),
  task(
    'cyrillic scans',
    { 'Скан 12 договор.pdf': 'договор_012.pdf' },
    { 'Скан 3 акт.pdf': 'акт_003.pdf', 'Скан 140 счёт за май.pdf': 'счёт за май_140.pdf', 'опись.pdf': null },
  ),
  task(
    'track and title from a long name',
    { 'Mira Vale - Tides - 03 - Open Water.ogg': '03 Open Water.ogg' },
    {
      'Mira Vale - Tides - 10 - Home.ogg': '10 Home.ogg',
      'Oak - First Frost - 01 - Late in the Day.ogg': '01 Late in the Day.ogg',
      'cover.png': null,
    },
  ),
];

/** Model-written. Never tune against these: they are the measure of how the inference does on new names. */
export const heldOutTasks = [
  task(
    'messenger pictures',
    { 'WhatsApp Image 2025-02-17 at 19.04.33.jpeg': '2025-02-17 19.04.33.jpeg' },
    { 'WhatsApp Image 2024-10-01 at 07.55.10.jpeg': '2024-10-01 07.55.10.jpeg', 'avatar.jpeg': null },
  ),
  task(
    'dash cam clips',
    { '2025_0611_174502_031F.MP4': '2025-06-11 174502 front.MP4' },
    { '2025_0612_080144_032F.MP4': '2025-06-12 080144 front.MP4', '2025_0612_080144_032R.MP4': null },
  ),
  task(
    'bank exports',
    { 'Umsaetze_DE4410_01.03.2025.csv': '2025-03 Umsaetze.csv' },
    { 'Umsaetze_DE4410_01.11.2024.csv': '2024-11 Umsaetze.csv', 'Notizen.csv': null },
  ),
  task(
    'newsletters by month',
    { 'newsletter-sep-2024.pdf': '2024-09-newsletter.pdf' },
    { 'newsletter-jan-2025.pdf': '2025-01-newsletter.pdf', 'newsletter-template.pdf': null },
  ),
  task(
    'drop an edited mark',
    { 'IMG_2041-edited.jpg': 'IMG_2041.jpg' },
    { 'harbour at dusk-edited.jpg': 'harbour at dusk.jpg', 'IMG_2042.jpg': null },
  ),
  task(
    'comic issues',
    { 'Iron Heron 7 (2018) (digital).cbz': 'Iron Heron #007.cbz' },
    {
      'Iron Heron 23 (2020) (digital).cbz': 'Iron Heron #023.cbz',
      'Moth 104 (1999) (digital).cbz': 'Moth #104.cbz',
      'checklist.txt': null,
    },
  ),
  task('migrations', { '12_add_users_table.sql': 'V12__add_users_table.sql' }, { '3_init.sql': 'V3__init.sql', 'seed.sql': null }),
  task(
    'font weights',
    { 'Lumen-BoldItalic.woff2': 'lumen-bold-italic.woff2' },
    { 'Lumen-Regular.woff2': 'lumen-regular.woff2', 'Lumen-ExtraLightItalic.woff2': 'lumen-extra-light-italic.woff2' },
  ),
  task('plus signs', { 'garden+shed+plans.pdf': 'garden shed plans.pdf' }, { 'price+list.xls': 'price list.xls', 'index.pdf': null }),
  task(
    'chapters of an audio book',
    { 'Track 1.mp3': 'The Far Shore - Chapter 01.mp3' },
    { 'Track 2.mp3': 'The Far Shore - Chapter 02.mp3', 'Track 14.mp3': 'The Far Shore - Chapter 14.mp3', 'Intro.mp3': null },
  ),
  task(
    'customer folders',
    { 'INV-2291_Brightwell.pdf': 'Brightwell/INV-2291.pdf' },
    { 'INV-87_Cole and Sons.pdf': 'Cole and Sons/INV-87.pdf', 'price_list.pdf': null },
  ),
  task(
    'season folders',
    { 'Low Tide S02E07.mkv': 'Season 2/Low Tide S02E07.mkv' },
    { 'Low Tide S03E01.mkv': 'Season 3/Low Tide S03E01.mkv', 'Low Tide trailer.mkv': null },
  ),
  task('map tiles', { 'tile_x12_y340.png': '340_12.png' }, { 'tile_x7_y8.png': '8_7.png', 'legend.png': null }),
  task(
    'subjects and sessions',
    { 'P4_day2_rest.edf': 'sub-04_ses-02_task-rest.edf' },
    { 'P17_day1_memory.edf': 'sub-17_ses-01_task-memory.edf', 'calibration.edf': null },
  ),
  task(
    'drop the video tag',
    { 'Oak - First Frost (Official Video).mp3': 'Oak - First Frost.mp3' },
    { 'Mira Vale - Home (Official Video).mp3': 'Mira Vale - Home.mp3', 'Oak - Embers (Live).mp3': null },
  ),
  task(
    'author after title',
    { 'Brandt, Ilse - The Glass Orchard.epub': 'The Glass Orchard (Ilse Brandt).epub' },
    { 'Osei, Kofi - Rain.epub': 'Rain (Kofi Osei).epub', 'Sampler.epub': null },
  ),
  task(
    'modules to TypeScript',
    { 'Header.jsx': 'Header.tsx', 'api.js': 'api.ts' },
    { 'Footer.jsx': 'Footer.tsx', 'store.js': 'store.ts', 'app.css': null },
  ),
  task('leading underscores', { '_buttons.scss': 'buttons.scss' }, { '_form_fields.scss': 'form_fields.scss', 'main_theme.scss': null }),
  task(
    'week numbers',
    { 'timesheet wk9 2025.ods': '2025-W09 timesheet.ods' },
    { 'timesheet wk41 2024.ods': '2024-W41 timesheet.ods', 'rates.ods': null },
  ),
  task(
    'product photos',
    { 'SKU88213 (1).jpg': '88213_a.jpg', 'SKU88213 (2).jpg': '88213_b.jpg' },
    { 'SKU10457 (3).jpg': '10457_c.jpg', 'banner.jpg': null },
  ),
  task(
    'drum samples',
    { 'Vintage Kit - Snare 03 - 120bpm.wav': 'snare_03.wav', 'Vintage Kit - Kick 11 - 90bpm.wav': 'kick_11.wav' },
    { 'Vintage Kit - Clap 02 - 100bpm.wav': 'clap_02.wav', 'demo.wav': null },
  ),
  task(
    'sync conflicts',
    { 'todo.sync-conflict-20250108-101530-K7QW2ZD.md': 'todo (conflict 20250108).md' },
    { 'trip ideas.sync-conflict-20241220-235901-ABX44PL.md': 'trip ideas (conflict 20241220).md', 'todo.md': null },
  ),
  task(
    'number scans from a hundred',
    { 'scan0007.tif': 'Box 3 item 100.tif', 'scan0009.tif': 'Box 3 item 101.tif' },
    { 'scan0015.tif': 'Box 3 item 102.tif', 'target.tif': null },
  ),
  task(
    'doubled spaces',
    { 'Site  visit   notes.docx': 'Site visit notes.docx' },
    { 'Risk    register.xlsx': 'Risk register.xlsx', 'Cost plan.xlsx': null },
  ),
];
