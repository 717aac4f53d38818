// One notice in twelve languages. Each paragraph names its language; fonts, direction and hyphens follow.
import { Composer, stack, text } from 'quoin';
import { ACCENT, DATE, INK, MUTED } from './shared/house-style.js';
import { WORLD_FONTS } from './shared/world-fonts.js';

const NOTICES = [
  [
    'en',
    'English',
    'Thank you for your order. Our workshop binds every book by hand, so delivery usually takes about three weeks. Please keep this confirmation until the parcel arrives.',
  ],
  [
    'de',
    'Deutsch',
    'Vielen Dank für Ihre Bestellung. Unsere Werkstatt bindet jedes Buch von Hand, deshalb dauert die Lieferung etwa drei Wochen. Bitte bewahren Sie diese Auftragsbestätigung auf.',
  ],
  [
    'pl',
    'Polski',
    'Dziękujemy za zamówienie. Nasza pracownia oprawia każdą książkę ręcznie, dlatego dostawa trwa zwykle około trzech tygodni. Prosimy zachować to potwierdzenie.',
  ],
  [
    'el',
    'Ελληνικά',
    'Ευχαριστούμε για την παραγγελία σας. Το εργαστήριό μας δένει κάθε βιβλίο στο χέρι, γι’ αυτό η παράδοση διαρκεί περίπου τρεις εβδομάδες. Φυλάξτε αυτή την επιβεβαίωση.',
  ],
  [
    'uk',
    'Українська',
    'Дякуємо за замовлення. Наша майстерня оправляє кожну книжку вручну, тому доставка зазвичай триває близько трьох тижнів. Будь ласка, збережіть це підтвердження.',
  ],
  [
    'vi',
    'Tiếng Việt',
    'Cảm ơn quý khách đã đặt hàng. Xưởng của chúng tôi đóng từng cuốn sách bằng tay, vì vậy việc giao hàng thường mất khoảng ba tuần. Xin giữ lại giấy xác nhận này.',
  ],
  [
    'ar',
    'العربية',
    'شكرًا على طلبكم رقم 1042. تجلّد ورشتنا كل كتاب يدويًا، ولذلك يستغرق التسليم عادةً نحو ثلاثة أسابيع. يرجى الاحتفاظ بهذا التأكيد حتى وصول الطرد.',
  ],
  [
    'he',
    'עברית',
    'תודה על הזמנה 1042 (Harbour Paper). בסדנה שלנו כורכים כל ספר ביד, ולכן המשלוח נמשך בדרך כלל כשלושה שבועות. נא לשמור את האישור עד להגעת החבילה.',
  ],
  [
    'fa',
    'فارسی',
    'از سفارش شما سپاسگزاریم. کارگاه ما هر کتاب را با دست صحافی می‌کند، بنابراین تحویل حدود سه هفته طول می‌کشد. لطفاً این رسید را تا رسیدن بسته نگه دارید.',
  ],
  [
    'hi',
    'हिन्दी',
    'आपके ऑर्डर के लिए धन्यवाद। हमारी कार्यशाला में हर किताब की जिल्द हाथ से बाँधी जाती है, इसलिए पहुँचने में लगभग तीन सप्ताह लगते हैं। कृपया यह पुष्टि सँभालकर रखें।',
  ],
  [
    'th',
    'ไทย',
    'ขอบคุณสำหรับคำสั่งซื้อ โรงงานของเราเย็บหนังสือทุกเล่มด้วยมือ การจัดส่งจึงใช้เวลาประมาณสามสัปดาห์ โปรดเก็บใบยืนยันนี้ไว้จนกว่าพัสดุจะมาถึง',
  ],
  [
    'ja',
    '日本語',
    'ご注文ありがとうございます。当工房では「一冊ずつ」手で製本しているため、お届けまで約三週間かかります。荷物が届くまで、この確認書を保管してください。',
  ],
] as const;

export default function multilingual(): Composer {
  const composer = new Composer({
    ...WORLD_FONTS,
    title: 'Your order, in twelve languages',
    lang: 'en',
    date: DATE,
    style: { color: INK },
    page: { margin: '22mm' },
  });
  composer.heading('Your order, in twelve languages', { color: ACCENT });
  composer.text(
    'Harbour Paper sends this notice with every bound book, whichever of 48 countries it goes to. Each paragraph below is justified in the manner of its own script: between words where there are spaces, between letters where there are none, and with hyphens only in the languages that use them.',
    {
      color: MUTED,
      fontSize: 11.5,
      figures: 'oldstyle',
      textAlign: 'justify',
      dropCap: { color: ACCENT, fontWeight: 700 },
      marginBottom: 22,
    },
  );
  const notices = NOTICES.map(([lang, name, notice]) =>
    stack(
      [
        text(name, { bold: true, color: ACCENT, marginBottom: 2 }),
        text(notice, { textAlign: 'justify', hangingPunctuation: true }),
      ],
      { lang, lineHeight: 1.5, keepTogether: true, marginBottom: 14 },
    ),
  );
  return composer.columns(notices, { count: 2, gap: 28 });
}
