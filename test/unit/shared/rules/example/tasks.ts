/**
 * Model-written tasks for rename by example. `given` is what the user types; `others` holds the rest of the folder and the name
 * that the user would want for each, null where it should stay. Counters follow the order written here.
 */
export const task = (name, given, others) => ({
  name,
  names: Object.entries({ ...given, ...others }).map(([from, to]) => [from, to ?? from]),
  isInOrder: true,
});

export const tasks = [
  task(
    'phone photos to dashed dates',
    { 'PXL_20240316_091502.jpg': '2024-03-16 091502.jpg' },
    { 'PXL_20231201_235911.jpg': '2023-12-01 235911.jpg', 'cover.jpg': null },
  ),
  task(
    'another prefix for camera files',
    { 'DSC_0412.NEF': 'Lisbon_0412.NEF' },
    { 'DSC_0413.NEF': 'Lisbon_0413.NEF', 'DSC_1200.JPG': 'Lisbon_1200.JPG', 'map.pdf': null },
  ),
  task(
    'number holiday photos',
    { 'IMG_4821.jpg': 'Rome 001.jpg', 'IMG_4830.jpg': 'Rome 002.jpg' },
    { 'IMG_4977.jpg': 'Rome 003.jpg', 'tickets.pdf': null },
  ),
  task(
    'number from one example',
    { 'GOPR7734.MP4': 'Dive 1.MP4' },
    { 'GOPR7740.MP4': 'Dive 2.MP4', 'GOPR7802.MP4': 'Dive 3.MP4', 'log.txt': null },
  ),
  task('pad page numbers', { 'page7.png': 'page007.png' }, { 'page12.png': 'page012.png', 'page130.png': null, 'index.png': null }),
  task('strip leading zeros', { 'chapter_003.md': 'chapter_3.md' }, { 'chapter_010.md': 'chapter_10.md', 'preface.md': null }),
  task(
    'swap artist and title',
    { 'Blue Hour - The Lanterns.mp3': 'The Lanterns - Blue Hour.mp3' },
    { 'Tide - Old Pier Band.mp3': 'Old Pier Band - Tide.mp3', 'folder.jpg': null },
  ),
  task(
    'drop track numbers',
    { '01 - Morning Light.flac': 'Morning Light.flac' },
    { '12 - Rain.flac': 'Rain.flac', "07 - It's All Over Now.flac": "It's All Over Now.flac", 'album.cue': null },
  ),
  task(
    'day-first dates to ISO',
    { 'Invoice 24.11.2023.pdf': 'Invoice 2023-11-24.pdf' },
    { 'Invoice 03.01.2024.pdf': 'Invoice 2024-01-03.pdf', 'Terms.pdf': null },
  ),
  task(
    'American dates to the front',
    { 'minutes_04-27-2022.docx': '2022-04-27_minutes.docx', 'agenda_11-02-2021.docx': '2021-11-02_agenda.docx' },
    { 'budget_01-15-2023.xlsx': '2023-01-15_budget.xlsx', 'members.docx': null },
  ),
  task(
    'spaces to underscores',
    { 'annual report final.pdf': 'annual_report_final.pdf' },
    { 'cover letter.pdf': 'cover_letter.pdf', 'a b c d.txt': 'a_b_c_d.txt', 'cv.pdf': null },
  ),
  task(
    'underscores to spaces, title case',
    { 'the_long_road.epub': 'The Long Road.epub' },
    { 'night_train.epub': 'Night Train.epub', 'seven_small_green_doors.epub': 'Seven Small Green Doors.epub' },
  ),
  task(
    'all lower case',
    { 'Header-Logo.PNG': 'header-logo.png' },
    { 'Footer.PNG': 'footer.png', 'Big-Blue-Icon.SVG': 'big-blue-icon.svg' },
  ),
  task('lower-case extension only', { 'Beach Day.JPG': 'Beach Day.jpg' }, { 'IMG_0001.JPG': 'IMG_0001.jpg', 'Notes.txt': null }),
  task('another extension', { 'sunset.jpeg': 'sunset.jpg' }, { 'old barn 2.jpeg': 'old barn 2.jpg', 'diagram.png': null }),
  task(
    'components to kebab case',
    { 'UserProfileCard.tsx': 'user-profile-card.tsx' },
    { 'NavBar.tsx': 'nav-bar.tsx', 'Button.tsx': 'button.tsx', 'index.ts': null },
  ),
  task('snake case to camel case', { 'parse_config_file.js': 'parseConfigFile.js' }, { 'read_input.js': 'readInput.js', 'main.js': null }),
  task(
    'remove a copy suffix',
    { 'budget - Copy.xlsx': 'budget.xlsx' },
    { 'team photo 3 - Copy.png': 'team photo 3.png', 'plan.xlsx': null },
  ),
  task(
    'remove download numbers',
    { 'statement (1).pdf': 'statement.pdf', 'boarding pass (3).pdf': 'boarding pass.pdf' },
    { 'setup-x64 (2).exe': 'setup-x64.exe', 'menu.pdf': null },
  ),
  task(
    'remove a bracketed video id',
    { 'How to Fold a Crane [dQ3x9Lm_a2Y].mp4': 'How to Fold a Crane.mp4', 'Knots [Zk81-ppQw0c].mp4': 'Knots.mp4' },
    { 'Bread, part 2 [77aBcDeFgHi].mp4': 'Bread, part 2.mp4', 'home video.mp4': null },
  ),
  task(
    'add a prefix',
    { 'lease.doc': 'Agreement lease.doc' },
    { 'supply of parts 2.doc': 'Agreement supply of parts 2.doc', 'scan.png': null },
  ),
  task(
    'add a suffix',
    { 'hero.png': 'hero@2x.png', 'icon-close.png': 'icon-close@2x.png' },
    { 'tab_bar_1.png': 'tab_bar_1@2x.png', 'styles.css': null },
  ),
  task(
    'episodes',
    { 'Harbor.Lights.S02E05.720p.WEB.mkv': 'Harbor Lights - S02E05.mkv' },
    {
      'Harbor.Lights.S02E06.720p.WEB.mkv': 'Harbor Lights - S02E06.mkv',
      'Harbor.Lights.S03E01.1080p.WEB.mkv': 'Harbor Lights - S03E01.mkv',
      'poster.jpg': null,
    },
  ),
  task(
    'episode numbers in another form',
    { 'show 1x02.avi': 'show S01E02.avi', 'show 3x11.avi': 'show S03E11.avi' },
    { 'show 10x04.avi': 'show S10E04.avi', 'show extras.avi': null },
  ),
  task('surname first', { 'Ada Stone.vcf': 'Stone, Ada.vcf' }, { 'Émile Ruiz.vcf': 'Ruiz, Émile.vcf', 'office.vcf': null }),
  task(
    'surname in capitals',
    { 'stone_ada_cv.pdf': 'STONE Ada.pdf', 'ruiz_emil_cv.pdf': 'RUIZ Emil.pdf' },
    { 'okafor_joy_cv.pdf': 'OKAFOR Joy.pdf', 'job_advert.pdf': null },
  ),
  task(
    'screenshots',
    { 'Screenshot 2024-05-09 at 14.31.07.png': '20240509-143107.png' },
    { 'Screenshot 2023-12-25 at 08.00.59.png': '20231225-080059.png', 'wallpaper.png': null },
  ),
  task(
    'chat images',
    { 'IMG-20220814-WA0031.jpg': '2022-08-14_0031.jpg' },
    { 'IMG-20230101-WA0002.jpg': '2023-01-01_0002.jpg', 'IMG_5512.jpg': null },
  ),
  task(
    'into year folders',
    { '2021-06-30 payslip.pdf': '2021/06-30 payslip.pdf' },
    { '2022-01-31 tax form.pdf': '2022/01-31 tax form.pdf', 'readme.txt': null },
  ),
  task(
    'shift numbers',
    { 'slide_10.png': 'slide_11.png', 'slide_24.png': 'slide_25.png' },
    { 'slide_39.png': 'slide_40.png', 'title.png': null },
  ),
  task(
    'replace a word anywhere',
    { 'draft_budget.xlsx': 'final_budget.xlsx', 'report_draft_2.docx': 'report_final_2.docx' },
    { 'letter-draft.odt': 'letter-final.odt', 'summary.docx': null },
  ),
  task(
    'another year',
    { 'Tax 2023 receipts.pdf': 'Tax 2024 receipts.pdf' },
    { 'Tax 2023 bank letter.pdf': 'Tax 2024 bank letter.pdf', 'Tax 2019 receipts.pdf': null },
  ),
  task(
    'sequencing reads',
    { 'liver3_S12_L001_R1_001.fastq.gz': 'liver3_R1.fastq.gz', 'ctrlB_S4_L001_R2_001.fastq.gz': 'ctrlB_R2.fastq.gz' },
    { 'kidney10_S7_L001_R1_001.fastq.gz': 'kidney10_R1.fastq.gz', 'samples.csv': null },
  ),
  task(
    'drop content hashes',
    { 'main.3f9a1c7e.js': 'main.js', 'vendor.b20d44aa.css': 'vendor.css' },
    { 'runtime.09e1f6d2.js': 'runtime.js', 'index.html': null },
  ),
  task(
    'two-digit years',
    { 'scan_190305.tif': 'scan_2019-03-05.tif' },
    { 'scan_211130.tif': 'scan_2021-11-30.tif', 'scan_cover.tif': null },
  ),
  task('remove accents', { 'résumé été.txt': 'resume ete.txt' }, { 'piñata.txt': 'pinata.txt', 'plain.txt': null }),
  task('test files to specs', { 'parser.test.js': 'parser.spec.js' }, { 'date-utils.test.ts': 'date-utils.spec.ts', 'parser.js': null }),
  task(
    'month names to numbers',
    { 'Statement Mar 2023.pdf': 'Statement 2023-03.pdf', 'Statement Nov 2022.pdf': 'Statement 2022-11.pdf' },
    { 'Statement Jan 2024.pdf': 'Statement 2024-01.pdf', 'Fees.pdf': null },
  ),
  task(
    'initials',
    { 'Maria Lopez essay.docx': 'ML essay.docx', 'Tom Baker essay.docx': 'TB essay.docx' },
    { 'Wei Chen essay.docx': 'WC essay.docx', 'rubric.docx': null },
  ),
  task(
    'number in steps of ten, keeping the name',
    { 'intro.md': '010-intro.md', 'setup guide.md': '020-setup guide.md' },
    { 'usage.md': '030-usage.md', 'logo.svg': null },
  ),
];

/** Written after the inference had been tuned on the tasks above. */
export const laterTasks = [
  task('voice memos', { 'REC0042.WAV': 'interview-0042.WAV' }, { 'REC0107.WAV': 'interview-0107.WAV', 'INDEX.DAT': null }),
  task(
    'drone clips',
    { 'DJI_20250704183012_0007_D.MP4': '2025-07-04 0007.MP4' },
    { 'DJI_20241119070545_0112_D.MP4': '2024-11-19 0112.MP4', 'flight.log': null },
  ),
  task(
    'year to the front',
    { 'The Salt Road (1987).mkv': '1987 - The Salt Road.mkv' },
    { 'North by Noon 2 (2004).mkv': '2004 - North by Noon 2.mkv', 'trailer.mkv': null },
  ),
  task(
    'drop a site prefix',
    { 'www.example.org - Field Guide.pdf': 'Field Guide.pdf' },
    { 'www.example.org - Atlas of Moss 2.pdf': 'Atlas of Moss 2.pdf', 'Notes - Week 1.pdf': null },
  ),
  task(
    'locale into a folder',
    { 'messages_de.json': 'de/messages.json', 'errors_fr.json': 'fr/errors.json' },
    { 'help_text_es.json': 'es/help_text.json', 'package.json': null },
  ),
  task('drop versions', { 'logo_v3.svg': 'logo.svg' }, { 'big banner_v12.png': 'big banner.png', 'favicon.ico': null }),
  task(
    'lecture numbers',
    { 'Lecture 3 - Sorting.pptx': '03 Sorting.pptx' },
    { 'Lecture 11 - Hash Tables.pptx': '11 Hash Tables.pptx', 'Syllabus.pptx': null },
  ),
  task('drop a second extension', { 'app.conf.bak': 'app.conf' }, { 'hosts.txt.bak': 'hosts.txt', 'app.log': null }),
  task('add an extension', { LICENSE: 'LICENSE.txt', CHANGES: 'CHANGES.txt' }, { AUTHORS: 'AUTHORS.txt', 'main.c': null }),
  task('dots to spaces', { 'a.walk.in.the.park.mp4': 'a walk in the park.mp4' }, { 'late.show.mp4': 'late show.mp4', 'intro.mp4': null }),
  task(
    'quarters',
    { 'Q3-2024 sales.xlsx': 'sales 2024 Q3.xlsx' },
    { 'Q1-2025 travel costs.xlsx': 'travel costs 2025 Q1.xlsx', 'forecast.xlsx': null },
  ),
  task('disc and track', { '1-04 Slow Waltz.m4a': '104 Slow Waltz.m4a' }, { '2-11 Coda.m4a': '211 Coda.m4a', 'booklet.pdf': null }),
  task(
    'frames from zero',
    { 'render.1001.exr': 'frame_0000.exr', 'render.1002.exr': 'frame_0001.exr' },
    { 'render.1003.exr': 'frame_0002.exr', 'scene.blend': null },
  ),
  task(
    'pad both parts of a date',
    { 'diary 2024-3-7.md': 'diary 2024-03-07.md' },
    { 'diary 2024-11-2.md': 'diary 2024-11-02.md', 'diary 2023-1-25.md': 'diary 2023-01-25.md' },
  ),
  task(
    'student ids',
    { 'smithj_48213_902211_essay one.docx': 'smithj essay one.docx', 'leek_1177_902305_final.pdf': 'leek final.pdf' },
    { 'ngoa_30021_902417_my_draft.docx': 'ngoa my_draft.docx', 'grades.csv': null },
  ),
  task('percent escapes', { 'my%20summer%20list.txt': 'my summer list.txt' }, { 'to%20do.txt': 'to do.txt', 'top20.txt': null }),
  task(
    'drop the first characters',
    { 'x7Kq-report.pdf': 'report.pdf', 'B9ma-cover letter.pdf': 'cover letter.pdf' },
    { '00zz-year-end.pdf': 'year-end.pdf', 'plain.pdf': null },
  ),
  task('constants in capitals', { 'max retry count.txt': 'MAX_RETRY_COUNT.txt' }, { 'time out.txt': 'TIME_OUT.txt' }),
  task(
    'chinese prefix',
    { '微信图片_20230518102233.jpg': '2023-05-18.jpg' },
    { '微信图片_20221201080910.jpg': '2022-12-01.jpg', '封面.jpg': null },
  ),
  task(
    'front and back',
    { 'card_12_a.png': '12-front.png', 'card_40_a.png': '40-front.png' },
    { 'card_7_a.png': '7-front.png', 'card_12_b.png': null },
  ),
];
